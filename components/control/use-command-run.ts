import { useState } from 'react';
import { hasStatus } from '@/lib/api/client';
import type { CommandInput } from '@/lib/api/control';
import { useCommand, useSendCommand } from '../queries/commands';

// `crypto.randomUUID` is missing on a plain-HTTP address.
const randomKey = () => crypto.getRandomValues(new Uint32Array(4)).join('-');

/** Sends one command, however often `send` is called, and follows it to its outcome. `reset` readies the next. */
export function useCommandRun(deviceId: string) {
  const [idempotencyKey, setIdempotencyKey] = useState(randomKey);
  const request = useSendCommand(deviceId);
  const command = useCommand(request.data?.id).data ?? request.data;
  // Any other failure leaves it open whether the server took the command.
  const inDoubt = request.isError && !hasStatus(request.error, 400, 401, 403, 404, 409, 429);
  return {
    command,
    inDoubt,
    sending: request.isPending,
    /** Why the request was turned away, with no command made. */
    error: inDoubt ? null : request.error,
    send: (input: CommandInput) => request.mutate({ input, idempotencyKey }),
    reset() {
      request.reset();
      setIdempotencyKey(randomKey());
    },
  };
}

export type CommandRun = ReturnType<typeof useCommandRun>;
