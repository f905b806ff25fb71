import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { messageOf } from '@/lib/errors';
import type { AlarmEvent, Content } from '@/lib/notify/content';
import type { Context } from '../context';
import type { Channel as ChannelRow, Delivery as DeliveryRow } from '../db/generated/client';
import { type Attachment, type ChannelKind, type Delivery, DeliveryError } from './channel';
import { openConfig } from './config';
import type { Vault } from './vault';

const ATTEMPT_TIMEOUT_MS = 60_000;
const LONGEST_ERROR = 500;
/** Blanking anything shorter would garble the text. */
const SHORTEST_URL_PART = 8;

export interface Sender extends Context {
  vault: Vault;
  baseUrl: string;
  kinds: ChannelKind[];
}

type Message = Pick<DeliveryRow, 'id' | 'content' | 'attachment' | 'reached'>;

export interface Outcome {
  at: number;
  durationMs: number;
  reached: string[];
  /** Holds no secret. */
  error: DeliveryError | null;
}

export const contentOf = (message: Pick<Message, 'content'>) => message.content as unknown as Content;

/** An error's text, fit to store and show. A server may repeat a secret, encoded or in part. */
export function withoutSecrets(text: string, secrets: string[]): string {
  const forms = secrets.flatMap((secret) => [
    secret,
    encodeURIComponent(Buffer.from(secret).toString()),
    Buffer.from(secret).toString('base64'),
    ...(secret.match(/^https?:\/\/(?:([^/@]*)@)?[^/?]*(.*)$/i)?.slice(1) ?? [])
      .flatMap((part = '') => part.split(/[/?&=:]/))
      .filter((part) => part.length >= SHORTEST_URL_PART),
  ]);
  const blanked = forms.reduce((rest, form) => rest.replaceAll(form, '[secret]'), text);
  return blanked.slice(0, LONGEST_ERROR).replace(/[\p{Cc}\p{Cs}]+/gu, ' ');
}

function deliveryOf(batch: Message[]): Pick<Delivery, 'id' | 'content' | 'attachment'> {
  const [first] = batch;
  if (first && batch.length === 1) {
    const file = first.attachment as Record<keyof Attachment, string> | null;
    const attachment = file ? { ...file, content: Buffer.from(file.content, 'base64') } : undefined;
    return { id: first.id, content: contentOf(first), attachment };
  }
  // A digest that has grown since its last try is another message, which a receiver must not drop as a repeat.
  const id = createHash('sha256').update(batch.map((message) => message.id).join());
  return {
    id: id.digest('hex').slice(0, 32),
    content: { kind: 'digest', events: batch.map(contentOf) as AlarmEvent[] },
  };
}

/** Sends one message, or several as a digest. Never throws, and ends on time even if the channel does not. */
export async function attempt(
  { db, vault, baseUrl, kinds, now }: Sender,
  channel: ChannelRow,
  batch: Message[],
  stopping: AbortSignal,
): Promise<Outcome> {
  const at = now();
  const reached = new Set(batch[0]?.reached.filter((each) => batch.every((other) => other.reached.includes(each))));
  const ending = new AbortController();
  const { signal } = ending;
  const end = () => ending.abort();
  const timer = setTimeout(end, ATTEMPT_TIMEOUT_MS);
  stopping.addEventListener('abort', end);
  const cutShort = once(signal, 'abort');
  let secrets: string[] = [];
  let error: DeliveryError | null = null;
  try {
    const kind = kinds.find(({ type }) => type === channel.type);
    if (!kind) throw new Error(`This GenDeck cannot send by ${channel.type}.`);
    const opened = await openConfig(vault, channel);
    secrets = opened.secrets;
    await Promise.race([
      kind.send(opened.config, { ...deliveryOf(batch), baseUrl, at, reached, signal, db, vault }),
      cutShort.then(() => {
        throw new Error(stopping.aborted ? 'GenDeck stopped before the answer came.' : 'Sending took over a minute.');
      }),
    ]);
  } catch (cause) {
    const advice = cause instanceof DeliveryError ? cause : { retry: true };
    error = new DeliveryError(withoutSecrets(messageOf(cause), secrets), advice);
  } finally {
    clearTimeout(timer);
    stopping.removeEventListener('abort', end);
  }
  return { at, durationMs: now() - at, reached: [...reached], error };
}
