import * as z from 'zod';

export const roleSchema = z.enum(['uploader', 'reviewer', 'administrator']);

export const tokenSchema = z.object({
  id: z.string(),
  name: z.string(),
  role: roleSchema,
  election: z.string().optional(),
  authority: z.string().optional(),
  createdAt: z.string(),
  createdBy: z.string(),
  expiresAt: z.string(),
  revokedAt: z.string().optional(),
  revokedBy: z.string().optional(),
});

export type Role = z.infer<typeof roleSchema>;

/** All about a token but its secret. */
export type Token = z.infer<typeof tokenSchema>;
