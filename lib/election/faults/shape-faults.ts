import * as z from 'zod';
import { type Fault, unknownWord } from './fault.ts';

/** Zod's issues, in words for whoever wrote the definition. */
export function shapeFaults(issues: readonly z.core.$ZodIssue[], schema: z.core.$ZodType): Fault[] {
  return issues.flatMap((issue): Fault[] => {
    const { path, input } = issue;
    if (issue.code === 'unrecognized_keys') {
      const known = keysAt(schema, path);
      return issue.keys.map((key) => unknownWord([...path, key], `unknown key "${key}"`, key, known));
    }
    if (input === undefined && path.length > 0) return [{ path, message: `"${String(path.at(-1))}" is missing` }];
    if (issue.code === 'invalid_value' && typeof input === 'string') {
      const values = issue.values.map(String);
      return [unknownWord(path, `"${input.slice(0, 100)}" is not one of: ${values.join(', ')}`, input, values)];
    }
    return [{ path, message: issue.message }];
  });
}

function keysAt(schema: z.core.$ZodType, path: readonly PropertyKey[]): string[] {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault) return keysAt(schema.unwrap(), path);
  if (schema instanceof z.ZodUnion) return schema.options.flatMap((option) => keysAt(option, path));
  if (schema instanceof z.ZodArray) return keysAt(schema.element, path.slice(1));
  if (!(schema instanceof z.ZodObject)) return [];
  const shape: z.core.$ZodShape = schema.shape;
  if (path.length === 0) return Object.keys(shape);
  const inner = shape[String(path[0])];
  return inner ? keysAt(inner, path.slice(1)) : [];
}
