import { z } from 'zod';
import { id, instant, line } from './common';
import { PERMISSIONS, USER_ROLES } from './permissions';

const email = z.email('must be a mail address').max(254);
const password = z.string().min(12, 'must be 12 characters or more').max(256, 'must be 256 characters or fewer');

/** `null` is every site, also those added later. */
const siteIds = z.array(id.toLowerCase()).max(1000).nullable();

/** `POST /setup`, with the token from the link that the console prints. It signs the administrator in. */
export const setupSchema = z.strictObject({ token: line(200), name: line(200), email, password });
export type SetupInput = z.infer<typeof setupSchema>;

/** `GET /setup`. */
export const setupStateSchema = z.object({ needed: z.boolean(), demo: z.boolean() });
export type SetupState = z.infer<typeof setupStateSchema>;

/** `POST /session` signs in, and `DELETE /session` signs out. */
export const signInSchema = z.strictObject({ email: line(254), password: z.string().min(1).max(256) });
export type SignInInput = z.infer<typeof signInSchema>;

export const userSchema = z.object({
  id: z.string(),
  name: z.string(),
  email: z.string(),
  role: z.enum(USER_ROLES),
  siteIds,
  totpEnabled: z.boolean(),
  createdAt: instant,
});
export type User = z.infer<typeof userSchema>;

/** `POST /users`. */
export const userInputSchema = z.strictObject({
  name: line(200),
  email,
  password,
  role: z.enum(USER_ROLES),
  siteIds: siteIds.default(null),
});
export type UserInput = z.infer<typeof userInputSchema>;

/** `GET /me`. */
export const meSchema = userSchema.extend({ permissions: z.array(z.enum(PERMISSIONS)), demo: z.boolean() });
export type Me = z.infer<typeof meSchema>;
