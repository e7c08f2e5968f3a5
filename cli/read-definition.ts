import { readFile } from 'node:fs/promises';
import { type Definition, parseDefinition } from '../lib/election/definition.ts';
import { describeProblem } from '../lib/tally/describe.ts';
import { Failure } from './failure.ts';

export async function readDefinition(path: string): Promise<Definition> {
  const parsed = parseDefinition(JSON.parse(await readFile(path, 'utf8')));
  if (parsed.ok) return parsed.definition;
  throw new Failure(parsed.problems.map((problem) => describeProblem(path, problem)).join('\n'));
}
