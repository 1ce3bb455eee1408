// `npm run bench [suite…]`: prints a table for docs/performance.md, and exits 1 if a target is missed.
import { readdirSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { cellsOf, HEADINGS, holds, ROUNDS, type Figure } from './figures.ts';

/** What each file in suites/ exports by default. It stops whatever it starts. */
export type Suite = () => AsyncGenerator<Figure>;

const known = readdirSync(new URL('suites', import.meta.url)).map((file) => file.replace(/\.ts$/, ''));
const asked = process.argv.slice(2);
const unknown = asked.find((name) => !known.includes(name));
if (unknown) {
  console.error(`There is no suite "${unknown}". Name any of these, or none for all: ${known.join(', ')}.`);
  process.exit(2);
}

const printRow = (cells: string[]) => console.log(`| ${cells.join(' | ')} |`);
const machine = `${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB`;
console.log(`${machine}, Node ${process.versions.node}; the median of ${ROUNDS} rounds\n`);
printRow(HEADINGS);
printRow(HEADINGS.map(() => '---'));

for (const name of asked.length > 0 ? asked : known) {
  const suite: Suite = (await import(`./suites/${name}.ts`)).default;
  for await (const figure of suite()) {
    printRow(cellsOf(figure));
    if (!holds(figure)) process.exitCode = 1;
  }
}
