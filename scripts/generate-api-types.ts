// Writes each bundled app's API types from its service's OpenAPI document.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import openapiTypes, { astToString } from 'openapi-typescript';

const asked = process.argv.slice(2);
for (const app of asked.length > 0 ? asked : readdirSync('subapps')) {
  const document = execFileSync(process.execPath, ['--import', 'tsx', `services/${app}/src/main.ts`, '--openapi'], {
    encoding: 'utf8',
    maxBuffer: 64 * 1024 * 1024,
  });
  const types = await openapiTypes(document, { defaultNonNullable: false });
  mkdirSync(`subapps/${app}/src/generated`, { recursive: true });
  writeFileSync(`subapps/${app}/src/generated/api.ts`, astToString(types));
}
