import { FILE_PIECE, type DeployedModel, type FromStation, type ModelRef, type ToStation } from '@orrery/inspection';
import { conflict, say } from '@orrery/service-kit';
import type { Actor } from '../actor.ts';
import type { Deployment, StationDocument } from '../stations/station.ts';
import { allStations, findStation } from '../stations/store.ts';
import { readFile } from './files.ts';
import { Version, versionId } from './model.ts';

const MOST_MODELS = 10;
const MOST_EARLIER = 20;

function replaced(station: StationDocument, key: string, ...deployment: Deployment[]): StationDocument {
  return { ...station, deployments: [...station.deployments.filter((one) => one.key !== key), ...deployment] };
}

export function deploy(station: StationDocument, { key, version }: ModelRef, by: Actor, at: Date): StationDocument {
  const before = station.deployments.find((one) => one.key === key);
  if (!before && station.deployments.length >= MOST_MODELS) {
    const detail = say(
      `${station.name} already holds ${MOST_MODELS} models. Withdraw one first.`,
      `${station.name} 已有 ${MOST_MODELS} 个模型，请先撤下一个。`,
    );
    throw conflict('too-many-models', detail);
  }
  const earlier = [...(before?.earlier ?? []), ...(before && before.version !== version ? [before.version] : [])];
  return replaced(station, key, { key, version, earlier: earlier.slice(-MOST_EARLIER), by, at });
}

/** Goes back to the version deployed before, passing over those that have been deleted since. */
export function rollBack(
  station: StationDocument,
  key: string,
  existing: number[],
  by: Actor,
  at: Date,
): StationDocument {
  const earlier =
    station.deployments.find((one) => one.key === key)?.earlier.filter((one) => existing.includes(one)) ?? [];
  const version = earlier.pop();
  if (version === undefined) {
    const detail = say(
      `${station.name} has no earlier version of "${key}".`,
      `${station.name} 没有“${key}”的更早版本。`,
    );
    throw conflict('nothing-earlier', detail);
  }
  return replaced(station, key, { key, version, earlier, by, at });
}

export function withdraw(station: StationDocument, key: string): StationDocument {
  return replaced(station, key);
}

/** The version of a model that was last deployed to any station. */
export async function currentVersion(key: string): Promise<number | undefined> {
  const deployments = (await allStations(0)).flatMap((station) => station.deployments.filter((one) => one.key === key));
  return deployments.sort((a, b) => b.at.getTime() - a.at.getTime())[0]?.version;
}

/** What a station needs to fetch, verify and run its models. */
export async function deployedModels(deployments: readonly Deployment[]): Promise<DeployedModel[]> {
  const versions = await Version.find({ _id: { $in: deployments.map(versionId) }, deleted: false }).lean();
  return versions.map(({ key, version, spec, sha256, size }) => ({ key, version, ...spec, sha256, size }));
}

/** A station can fetch only what is deployed to it. */
export async function pieceOfModel(
  station: string,
  { sha256, offset }: FromStation['fetch'],
): Promise<ToStation['file'] | undefined> {
  const { deployments } = await findStation(station);
  const version = await Version.findOne(
    { _id: { $in: deployments.map(versionId) }, sha256, deleted: false },
    'file size',
  ).lean();
  if (!version || offset >= version.size) return undefined;
  const bytes = await readFile(version.file, { start: offset, end: Math.min(offset + FILE_PIECE, version.size) });
  return { sha256, offset, data: bytes.toString('base64') };
}
