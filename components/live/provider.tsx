import { useQueryClient } from '@tanstack/react-query';
import { createContext, type ReactNode, useEffect, useState } from 'react';
import { LiveConnection } from './connection';

export const ConnectionContext = createContext<LiveConnection | null>(null);

export function LiveProvider({ children }: { children: ReactNode }) {
  const client = useQueryClient();
  const [connection] = useState(() => new LiveConnection(client));
  useEffect(() => connection.open(), [connection]);
  return <ConnectionContext value={connection}>{children}</ConnectionContext>;
}
