import { DEMO_SIGN_INS } from '../demo/company.ts';
import type { Started } from './portal.ts';

/** What a person needs once the portal is ready: where it is, and who can sign in. */
export function welcome({ url, folder, mongo, mqttPort }: Started, askedForDemo: boolean): string {
  const { demo, firstStart } = folder.state;
  const people = [{ username: 'admin', about: 'may do everything' }, ...(demo ? DEMO_SIGN_INS : [])];
  const width = Math.max(...people.map(({ username }) => username.length)) + 2;
  const database = mongo
    ? `embedded MongoDB ${mongo.version}, for trying and development; in production set MONGODB_URI`
    : 'the one at MONGODB_URI';

  const rows: [label: string, text: string][] = [
    ...people.map(({ username, about }, index): [string, string] => [
      index === 0 ? 'Sign in:' : '',
      username.padEnd(width) + about,
    ]),
    ['Password:', passwordLine(firstStart?.password, demo)],
    ['Data:', folder.path],
    ['Database:', database],
    ['Stations:', process.env.MQTT_URL ? 'the broker at MQTT_URL' : `MQTT on port ${mqttPort}`],
  ];
  if (askedForDemo && !demo) rows.push(['Demo:', 'not loaded, because this portal already had data']);

  const table = rows.map(([label, text]) => `  ${label.padEnd(11)}${text}`);
  return ['', `Orrery is ready at ${url}`, '', ...table, '', 'Press Ctrl-C to stop.'].join('\n');
}

function passwordLine(first: string | undefined, demo: { password?: string } | undefined): string {
  if (first === undefined) return demo?.password ? `${demo.password}  (unless it was changed)` : 'as set earlier';
  if (first === process.env.ORRERY_ADMIN_PASSWORD) return 'the one in ORRERY_ADMIN_PASSWORD';
  return demo ? first : `${first}  (shown only this once)`;
}
