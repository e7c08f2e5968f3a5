// Writes the files that are made from the code and kept beside it.
import { writeFile } from 'node:fs/promises';
import { format, resolveConfig } from 'prettier';
import { openApiDocument } from '../lib/api/openapi.ts';

async function record(path: string, content: object): Promise<void> {
  const file = new URL(`../${path}`, import.meta.url);
  await writeFile(file, await format(JSON.stringify(content), { ...(await resolveConfig(file)), parser: 'json' }));
}

await record('lib/api/openapi.json', openApiDocument());
