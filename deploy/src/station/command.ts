import { InvalidArgumentError, Option, type Command } from 'commander';

export interface StationOptions {
  key: string;
  input: string;
  broker: string;
  data?: string;
  rate?: number;
  loop?: boolean;
  part?: string;
  telemetry?: string[];
  encoding?: string;
  decimal?: '.' | ',';
  keepTrying?: boolean;
  quiet?: boolean;
}

function positive(text: string): number {
  if (!(Number(text) > 0 && Number.isFinite(Number(text)))) throw new InvalidArgumentError('Use a number above 0.');
  return Number(text);
}

export function addStationCommand(program: Command): void {
  program
    .command('station')
    .description('Run a station agent: it judges rows of measurements with the deployed model')
    .requiredOption('--key <key>', "the station's key")
    .requiredOption('--input <csv>', 'a CSV or xlsx file with one part in each row; - for standard input')
    .requiredOption('--broker <url>', 'the MQTT broker, such as mqtt://127.0.0.1:1883')
    .option('--data <folder>', 'where models and unsent results are kept (default: one under .orrery-station)')
    .option('--rate <parts>', 'parts a second (default: as fast as rows arrive)', positive)
    .option('--loop', 'start the file again at its end; needs --rate')
    .option('--part <column>', "the column that holds each part's serial number")
    .option('--telemetry <column...>', 'columns to report as telemetry')
    .option('--encoding <name>', "the input's encoding, such as gbk, if it cannot be told")
    .addOption(new Option('--decimal <mark>', "the input's decimal mark, if it cannot be told").choices(['.', ',']))
    .option('--keep-trying', 'go on if the broker refuses the password, instead of ending')
    .option('--quiet', 'print only faults of the input and the models')
    .addHelpText('after', '\nThe password is read from ORRERY_STATION_PASSWORD.')
    .action(async (options: StationOptions) => (await import('./agent.ts')).runAgent(options));
}
