import type { Server, Socket } from 'socket.io';
import type { ClientEvents, ServerEvents, Watch } from '@/lib/api/events';
import type { Identity } from '../auth/principal';

interface ClientData {
  /** What it signed in with, kept so that it can be checked again. */
  credentials: Headers;
  principal: Identity;
  checkedAt: number;
  watch: Watch;
}

export type LiveServer = Server<ClientEvents, ServerEvents, Record<string, never>, ClientData>;
export type Client = Socket<ClientEvents, ServerEvents, Record<string, never>, ClientData>;
