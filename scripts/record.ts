// Writes the files that are made from the code and kept beside it.
import { readFile, writeFile } from 'node:fs/promises';
import { format, resolveConfig } from 'prettier';
import { openApiDocument } from '../lib/api/openapi.ts';
import { surface } from './surface.ts';

const openApi = new URL('../lib/api/openapi.json', import.meta.url);
const style = { ...(await resolveConfig(openApi)), parser: 'json' };
await writeFile(openApi, await format(JSON.stringify(openApiDocument()), style));

// Lines are only ever added, so that recording cannot hide a break.
const promises = new URL('../test/release/surface.txt', import.meta.url);
const promised = (await readFile(promises, 'utf8')).split('\n').filter(Boolean);
await writeFile(promises, `${[...new Set([...promised, ...surface()])].sort().join('\n')}\n`);
