import type { WebSocket } from '@fastify/websocket';
import { repeat, type Api, type Repeating } from '@orrery/service-kit';
import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { changes } from '../changes.ts';
import { Run } from '../runs/model.ts';
import { chartsOf, runChartsSchema } from '../runs/view.ts';
import type { Context } from '../settings.ts';
import { SEES_STATIONS } from '../stations/access.ts';
import { allStations } from '../stations/store.ts';
import { stationSchema, stationViews } from '../stations/view.ts';

const liveSchema = z
  .object({
    at: z.date(),
    /** Every station's key, in order. */
    keys: z.array(z.string()),
    /** The stations that changed since the last message. */
    stations: z.array(stationSchema),
    /** Of the runs that the watched stations show, where they changed. */
    charts: z.array(z.object({ ...runChartsSchema.shape, run: z.string() })),
  })
  .meta({ id: 'Live' });

const watchSchema = z.object({ watch: z.array(z.string().max(100)).max(20) });

interface Viewer {
  watched: string[];
  /** The JSON last sent for each station and run. */
  sent: Map<string, string>;
}

const PAUSE_MS = 400;
const SHORTEST_PAUSE_MS = 100;
/** A browser that does not keep up skips messages, rather than have them pile up here. */
const MOST_BUFFERED = 256 * 1024;

async function pushTo(viewers: ReadonlyMap<WebSocket, Viewer>): Promise<void> {
  const views = await stationViews(await allStations(0));
  const runsOf = (watched: string[]) => views.flatMap(({ key, run }) => (run && watched.includes(key) ? [run.id] : []));
  const wanted = runsOf([...viewers.values()].flatMap(({ watched }) => watched));
  const runs = wanted.length > 0 ? await Run.find({ _id: { $in: wanted } }, 'tally.timeline tally.latest').lean() : [];

  const head = JSON.stringify({ at: new Date(), keys: views.map(({ key }) => key) }).slice(0, -1);
  const stations = views.map((view) => [view.key, JSON.stringify(view)] as const);
  const charts = runs.map(({ _id, tally }) => [_id, JSON.stringify({ run: _id, ...chartsOf(tally) })] as const);

  for (const [socket, viewer] of viewers) {
    if (socket.bufferedAmount > MOST_BUFFERED) continue;
    const ownRuns = runsOf(viewer.watched);
    const ownCharts = charts.filter(([run]) => ownRuns.includes(run));
    const news = (parts: typeof charts) => parts.flatMap(([id, json]) => (viewer.sent.get(id) === json ? [] : json));
    socket.send(`${head},"stations":[${news(stations).join()}],"charts":[${news(ownCharts).join()}]}`);
    viewer.sent = new Map([...stations, ...ownCharts]);
  }
}

function watchedIn(message: string): string[] {
  try {
    return watchSchema.parse(JSON.parse(message)).watch;
  } catch {
    return [];
  }
}

export function liveRoutes(api: Api, { log, onStart, onStop }: Context): void {
  const viewers = new Map<WebSocket, Viewer>();
  let pushing: Repeating | undefined;

  onStart(() => {
    // A message goes out even when nothing changed: silence is how a panel knows that its values are stale.
    pushing = repeat('updating panels', PAUSE_MS, log, async () => {
      if (viewers.size > 0) await pushTo(viewers).then(() => sleep(SHORTEST_PAUSE_MS));
    });
    changes.on('station', pushing.wake).on('alarm', pushing.wake);
    onStop(pushing.stop);
  });

  api.get(
    '/live',
    {
      websocket: true,
      config: { permission: SEES_STATIONS },
      schema: {
        summary: 'A WebSocket of the stations, twice a second. Send {watch: [key…]} to get their charts too',
        response: { 101: liveSchema },
      },
    },
    (socket) => {
      const viewer: Viewer = { watched: [], sent: new Map() };
      viewers.set(socket, viewer);
      socket.on('message', (message) => {
        viewer.watched = watchedIn(String(message));
        pushing?.wake();
      });
      socket.on('close', () => viewers.delete(socket));
      pushing?.wake();
    },
  );
}
