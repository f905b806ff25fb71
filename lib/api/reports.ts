import { z } from 'zod';
import { id, line } from './common';
import { monthSchema } from './test-log';

export const reportParams = z.object({ id, month: monthSchema });

export const mailingInputSchema = z.strictObject({
  channelId: id,
  /** If empty, the channel's own recipients. */
  to: z
    .array(line(254))
    .max(20, 'must hold 20 addresses or fewer')
    .superRefine((addresses, context) => {
      const wrong = addresses.find((address) => !z.regexes.unicodeEmail.test(address) || /[<>,;:()]/.test(address));
      if (wrong) context.addIssue(`must be mail addresses, and "${wrong}" is not one`);
    })
    .default([]),
});
export type MailingInput = z.output<typeof mailingInputSchema>;

export const mailingStateSchema = z.object({
  mailing: z.object({ channelId: id, to: z.array(z.string()), nextMonth: monthSchema }).nullable(),
  /** The mail channels that are on and cover the site. A mailing whose channel is not among them waits. */
  channels: z.array(z.object({ id, name: z.string() })),
});
export type MailingState = z.infer<typeof mailingStateSchema>;
