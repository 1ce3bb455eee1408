// Writes each bundled app's permission codes as typed constants, for the app and for its service.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { codeConstants, readResourceFile } from '@orrery/access/formats';

for (const app of readdirSync('subapps')) {
  const source = codeConstants(readResourceFile(readFileSync(`subapps/${app}/resources.json`, 'utf8')));
  for (const folder of [`subapps/${app}/src/generated`, `services/${app}/src/generated`]) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(`${folder}/codes.ts`, source);
  }
}
