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

const givenPassword = z.string().min(1, 'must not be empty').max(256);
/** From the authenticator app, or a recovery code. */
const code = line(40);

/** `POST /session` signs in, and `DELETE /session` signs out. */
export const signInSchema = z.strictObject({ email: line(254), password: givenPassword, code: code.optional() });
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

export const userPatchSchema = z.strictObject({ name: line(200), role: z.enum(USER_ROLES), siteIds }).partial();
export type UserPatch = z.infer<typeof userPatchSchema>;

export const invitationInputSchema = userInputSchema.pick({ email: true, role: true, siteIds: true });
export type InvitationInput = z.infer<typeof invitationInputSchema>;

export const invitationSchema = userSchema
  .pick({ id: true, email: true, role: true, siteIds: true })
  .extend({ expiresAt: instant });
export type Invitation = z.infer<typeof invitationSchema>;

/** Shown once: only a hash of its token is kept. */
export const oneTimeLinkSchema = z.object({ url: z.string(), expiresAt: instant });
export type OneTimeLink = z.infer<typeof oneTimeLinkSchema>;

export const linkTokenSchema = z.strictObject({ token: line(200) });
export const linkHolderSchema = z.object({ email: z.string() });
export type LinkHolder = z.infer<typeof linkHolderSchema>;

export const acceptanceSchema = linkTokenSchema.extend({ name: line(200), password });
export type Acceptance = z.infer<typeof acceptanceSchema>;

export const passwordResetSchema = linkTokenSchema.extend({ password });
export type PasswordReset = z.infer<typeof passwordResetSchema>;

export const passwordChangeSchema = z.strictObject({ password: givenPassword, newPassword: password });
export type PasswordChange = z.infer<typeof passwordChangeSchema>;

export const passwordProofSchema = z.strictObject({ password: givenPassword });
export const codeProofSchema = z.strictObject({ code });
export const fullProofSchema = z.strictObject({ password: givenPassword, code });
export type FullProof = z.infer<typeof fullProofSchema>;

export const totpStateSchema = z.object({ enabled: z.boolean(), recoveryCodesLeft: z.int() });
export type TotpState = z.infer<typeof totpStateSchema>;

export const totpEnrolmentSchema = z.object({ secret: z.string(), uri: z.string() });
export type TotpEnrolment = z.infer<typeof totpEnrolmentSchema>;

export const recoveryCodesSchema = z.object({ recoveryCodes: z.array(z.string()) });
export type RecoveryCodes = z.infer<typeof recoveryCodesSchema>;

const permissions = z.array(z.enum(PERMISSIONS)).min(1).max(PERMISSIONS.length);

/** With `siteIds` null, a token has whichever sites its owner has. */
export const tokenInputSchema = z.strictObject({
  name: line(200),
  permissions,
  siteIds: siteIds.default(null),
  expiresAt: instant.nullable().default(null),
});
export type TokenInput = z.infer<typeof tokenInputSchema>;

export const tokenSchema = z.object({
  id: z.string(),
  name: z.string(),
  permissions,
  siteIds,
  expiresAt: instant.nullable(),
  lastUsedAt: instant.nullable(),
  createdAt: instant,
});
export type Token = z.infer<typeof tokenSchema>;

export const newTokenSchema = tokenSchema.extend({ token: z.string() });
export type NewToken = z.infer<typeof newTokenSchema>;
