import type { Message } from '@/lib/modbus/message';
import type { TrafficLog } from './traffic-log';

export interface Target {
  unitId: number;
  timeoutMs: number;
  /** The unit may well ignore this request, so silence says nothing about the connection. */
  mayIgnore?: boolean;
  traffic?: TrafficLog;
}

/** What a line may do with its connection. */
export interface Outlet {
  address: string;
  send(bytes: Uint8Array): void;
  close(reason: Error): void;
}

/** Pairs requests with replies, in one kind of framing. */
export interface Line {
  /** The reply to this very request, or a GenDeckError. A write is sent once at most. */
  exchange(request: Message, timeoutMs: number): Promise<Message>;
  receive(chunk: Uint8Array): void;
  /** The connection has closed. */
  end(reason: Error): void;
}
