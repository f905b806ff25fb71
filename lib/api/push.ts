import { z } from 'zod';

const base64Url = (length: number) =>
  z.string().regex(new RegExp(`^[\\w-]{${length}}={0,2}$`), 'must be the key that the browser gave, in base64url');

const endpoint = z
  .string()
  .max(2000, 'must be 2000 characters or fewer')
  .refine((text) => /^[!-~]+$/.test(text) && URL.canParse(text), 'must be a web address');

/** What `PushSubscription.toJSON()` gives. */
export const subscriptionSchema = z.object({
  endpoint,
  keys: z.object({ p256dh: base64Url(87), auth: base64Url(22) }),
});
export type Subscription = z.infer<typeof subscriptionSchema>;

export const pushStatusSchema = z.object({
  /** What a browser subscribes with. */
  publicKey: z.string(),
  /** Whether any push channel sends to the caller. */
  hasChannel: z.boolean(),
  /** The caller's browsers. An id is the SHA-256 of the endpoint, in hex. */
  subscriptionIds: z.array(z.string()),
});
export type PushStatus = z.infer<typeof pushStatusSchema>;

export const subscriptionParams = z.object({ id: z.string().regex(/^[\da-f]{64}$/) });
