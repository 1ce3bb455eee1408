import { isSameModel, modelRefSchema, RUN_STATES } from '@orrery/inspection';
import { z } from 'zod';
import { actorSchema } from '../actor.ts';
import { Alarm, type AlarmDocument } from '../alarms/model.ts';
import { alarmSummarySchema, summaryOf } from '../alarms/view.ts';
import { Run, type RunDocument } from '../runs/model.ts';
import { commandSchema, runSchema, runView } from '../runs/view.ts';
import { runningHours, type Deployment, type StationDocument } from './station.ts';

const deploymentSchema = modelRefSchema.extend({
  /** `unmanaged` is a station that does not take its models from the service. */
  status: z.enum(['ready', 'waiting', 'rejected', 'unmanaged']),
  message: z.string().optional(),
  /** The version that the station has verified. */
  heldVersion: z.number().optional(),
  previousVersion: z.number().optional(),
  by: actorSchema,
  at: z.date(),
});

export const stationSchema = z
  .object({
    key: z.string(),
    name: z.string(),
    location: z.string().optional(),
    vendor: z.string().optional(),
    serial: z.string().optional(),
    description: z.string().optional(),
    online: z.boolean(),
    state: z.enum(RUN_STATES),
    /** When the station last sent anything. */
    heardAt: z.date().optional(),
    /** When its values become stale unless it is heard again. Only a station with a heartbeat has one. */
    staleAt: z.date().optional(),
    notice: z.string().optional(),
    /** The open run, or else the last one. */
    run: runSchema.optional(),
    command: commandSchema.optional(),
    lockOut: z.object({ by: actorSchema, at: z.date(), reason: z.string() }).optional(),
    runningHours: z.number(),
    telemetry: z.array(z.object({ name: z.string(), value: z.number() })),
    takesModels: z.boolean(),
    /** The latest first. A run uses the first unless its Start names another. */
    deployments: z.array(deploymentSchema),
    alarms: z.array(alarmSummarySchema),
  })
  .meta({ id: 'Station' });

export type StationView = z.infer<typeof stationSchema>;

const MISSED_HEARTBEATS = 2.5;

function deploymentView({ status }: StationDocument, deployment: Deployment): z.infer<typeof deploymentSchema> {
  const { key, version, earlier, by, at } = deployment;
  const heldVersion = status?.models?.find((held) => held.key === key)?.version;
  const fault = status?.modelFaults?.find((one) => isSameModel(one, deployment));
  const unready = fault ? 'rejected' : status && !status.models ? 'unmanaged' : 'waiting';
  const progress = { status: heldVersion === version ? 'ready' : unready, message: fault?.message } as const;
  return { key, version, ...progress, heldVersion, previousVersion: earlier.at(-1), by, at };
}

function stationView(station: StationDocument, run: RunDocument | undefined, alarms: AlarmDocument[]): StationView {
  const { _id: key, name, location, vendor, serial, description, online, state, status, command, lockOut } = station;
  const now = new Date();
  const heard = Math.max(station.heardAt?.getTime() ?? 0, run?.tally.at?.getTime() ?? 0);
  return {
    ...{ key, name, location, vendor, serial, description, online, state, command, lockOut },
    heardAt: heard ? new Date(heard) : undefined,
    staleAt: status?.heartbeat ? new Date(heard + status.heartbeat * MISSED_HEARTBEATS * 1000) : undefined,
    notice: status?.notice,
    run: run && runView(run, name, now),
    runningHours: Number(runningHours(station, now).toFixed(2)),
    telemetry: station.telemetry?.values ?? [],
    takesModels: !!status?.models,
    deployments: station.deployments.map((deployment) => deploymentView(station, deployment)).reverse(),
    alarms: alarms.map((alarm) => summaryOf(alarm, now)),
  };
}

/** Stations with their runs and alarms, in two queries however many there are. */
export async function stationViews(stations: readonly StationDocument[]): Promise<StationView[]> {
  const runIds = stations.flatMap(({ shownRun }) => shownRun ?? []);
  const heavy = '-commands -tally.seen -tally.latest -tally.timeline -tally.verdicts';
  const [runs, alarms] = await Promise.all([
    Run.find({ _id: { $in: runIds } }, heavy).lean(),
    Alarm.find({ open: true, station: { $in: stations.map(({ _id }) => _id) } }, '-history')
      .sort('-raisedAt')
      .lean(),
  ]);
  const runsById = new Map(runs.map((run) => [run._id, run]));
  return stations.map((station) =>
    stationView(
      station,
      runsById.get(station.shownRun ?? ''),
      alarms.filter((alarm) => alarm.station === station._id),
    ),
  );
}

export async function viewOfStation(station: StationDocument): Promise<StationView> {
  return (await stationViews([station]))[0] as StationView;
}
