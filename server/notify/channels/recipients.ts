import { messageOf } from '@/lib/errors';
import { type Delivery, DeliveryError } from '../channel';

const AT_ONCE = 25;
const NAMED_FAILURES = 3;

interface Failure {
  who: string;
  error: unknown;
}

/** One error for all who were missed. The message is tried again if that could help any of them. */
export function combineFailures(failures: Failure[], { reached }: Delivery): DeliveryError {
  const known = failures.map(({ error }) => (error instanceof DeliveryError ? error : undefined));
  const lines = failures.slice(0, NAMED_FAILURES).map(({ who, error }) => `${who}: ${messageOf(error)}`);
  if (failures.length > NAMED_FAILURES) lines.push(`${failures.length - NAMED_FAILURES} more failed.`);
  if (reached.size > 0) lines.push(`${reached.size} got it.`);
  return new DeliveryError(lines.join(' '), {
    retry: known.some((error) => error?.retry ?? true),
    retryAfterMs: Math.max(...known.map((error) => error?.retryAfterMs ?? 0)) || undefined,
  });
}

interface Recipient {
  /** Stays the same between attempts. */
  key: string;
  who: string;
  /** Resolves to whether they got it. */
  send(): Promise<boolean>;
}

/** Sends to those who do not have it yet. One who fails keeps it from nobody else. */
export async function sendToEach(recipients: Recipient[], delivery: Delivery): Promise<void> {
  const waiting = recipients.filter(({ key }) => !delivery.reached.has(key));
  const failures: Failure[] = [];
  async function work() {
    for (let next = waiting.shift(); next; next = waiting.shift()) {
      try {
        if (await next.send()) delivery.reached.add(next.key);
      } catch (error) {
        failures.push({ who: next.who, error });
      }
    }
  }
  await Promise.all(Array.from({ length: AT_ONCE }, work));
  if (failures.length > 0) throw combineFailures(failures, delivery);
}
