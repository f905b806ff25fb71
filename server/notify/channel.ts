import type { ChannelConfig, ChannelType } from '@/lib/api/channels';
import type { Content } from '@/lib/notify/content';
import type { Db } from '../db/client';
import type { Vault } from './vault';

export interface Attachment {
  filename: string;
  contentType: string;
  content: Buffer;
}

/** One attempt at one message. */
export interface Delivery {
  /** The same on every retry. */
  id: string;
  content: Content;
  attachment?: Attachment;
  /** Where links lead, with no trailing slash. */
  baseUrl: string;
  /** Milliseconds since 1970. */
  at: number;
  /** Recipients who have it already. Skip those, and add each that you reach: the set is kept for the retry. */
  reached: Set<string>;
  /** Aborts when the attempt has taken too long, or GenDeck stops. */
  signal: AbortSignal;
  db: Db;
  vault: Vault;
}

/** A way to send. Its config schema and its secret fields are in `lib/api/channels.ts`, under its type. */
export interface ChannelKind<Type extends ChannelType = ChannelType> {
  type: Type;
  /** Resolves once the service has taken the message. Any error but a `DeliveryError` is retried. */
  send(config: ChannelConfig<Type>, delivery: Delivery): Promise<void>;
}

/** Administrators read the message, so it names the cause. */
export class DeliveryError extends Error {
  readonly retry: boolean;
  /** The least wait that the service asked for. */
  readonly retryAfterMs: number | undefined;

  constructor(message: string, { retry, retryAfterMs }: { retry: boolean; retryAfterMs?: number }) {
    super(message);
    this.name = 'DeliveryError';
    this.retry = retry;
    this.retryAfterMs = retryAfterMs;
  }
}
