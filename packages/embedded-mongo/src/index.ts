export { findMongod, type Mongod } from './binary.ts';
export { freePort } from './free-port.ts';
export { lockFolder, type FolderLock } from './folder-lock.ts';
export { spawnMongod, type MongodProcess } from './process.ts';
export { runningMongoUri, startMongo, type EmbeddedMongo } from './server.ts';
export { writeWhole } from './write-whole.ts';
