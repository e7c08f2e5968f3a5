import * as z from 'zod';

export const layoutSchema = z.strictObject({});

export type Layout = z.infer<typeof layoutSchema>;
