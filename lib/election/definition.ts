import * as z from 'zod';
import { idSchema } from './id.ts';
import { layoutSchema } from './layout.ts';
import { LIMITS } from './limits.ts';
import type { Problem } from './problem.ts';
import { rulesSchema } from './rules.ts';

const name = z.string().trim().min(1).max(LIMITS.nameLength);

export const partySchema = z.strictObject({
  id: idSchema,
  name,
  color: z.string().optional(),
  aliases: z.array(name).optional(),
});

export const districtSchema = z.strictObject({
  id: idSchema,
  name,
  seats: z.int().min(0).max(LIMITS.seats).optional(),
  aliases: z.array(name).optional(),
  units: z.union([z.int().min(1), z.array(name).min(1)]).optional(),
  electorate: z.int().min(0).optional(),
});

export const definitionSchema = z.strictObject({
  id: idSchema,
  name,
  test: z.boolean().default(false),
  publishAt: z.iso.datetime({ offset: true }).optional(),
  review: z.enum(['implausible', 'every-file']).default('implausible'),
  parties: z.array(partySchema).min(1).max(LIMITS.parties),
  districts: z.array(districtSchema).min(1).max(LIMITS.districts),
  authorities: z.array(z.strictObject({ id: idSchema, districts: z.array(idSchema) })).optional(),
  rules: rulesSchema,
  layouts: z.array(layoutSchema).optional(),
});

export type Party = z.infer<typeof partySchema>;
export type District = z.infer<typeof districtSchema>;
export type Definition = z.infer<typeof definitionSchema>;

export type ParsedDefinition = { ok: true; definition: Definition } | { ok: false; problems: Problem[] };

/** Checks a definition, and lists all that is wrong with it. A checked definition passes again, unchanged. */
export function parseDefinition(input: unknown): ParsedDefinition {
  const parsed = definitionSchema.safeParse(input);
  if (parsed.success) return { ok: true, definition: parsed.data };
  const problems = parsed.error.issues.map(({ path, message }) => ({
    code: 'bad-definition',
    column: z.core.toDotPath(path),
    message,
  }));
  return { ok: false, problems };
}

/** How many units will report in a district, where that is known. */
export function expectedUnits({ units }: District): number | null {
  return Array.isArray(units) ? units.length : (units ?? null);
}

/** How many list votes one voter casts in a district. */
export function votesPerVoter(rules: Definition['rules'], district: District): number {
  return rules.votesPerVoter === 'district-seats' ? (district.seats ?? 1) : 1;
}
