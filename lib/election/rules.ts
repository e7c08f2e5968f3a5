import * as z from 'zod';
import { idSchema } from './id.ts';

export const rulesSchema = z.looseObject({
  system: z.enum(['districts', 'levelling', 'two-tier', 'biproportional']).default('districts'),
  method: z.string(),
  seats: z.int().optional(),
  exempt: z.array(idSchema).default([]),
  votesPerVoter: z.literal('district-seats').optional(),
});

export type Rules = z.infer<typeof rulesSchema>;
