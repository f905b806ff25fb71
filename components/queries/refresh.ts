import { type QueryClient, useQueryClient } from '@tanstack/react-query';

/** The first part of a query key. */
type Resource = string;

async function refetch(client: QueryClient, resource: Resource) {
  // Invalidating alone would join a first fetch that is under way, whose answer may be older than the change.
  await client.cancelQueries({ queryKey: [resource] });
  await client.invalidateQueries({ queryKey: [resource] });
}

/** For a mutation's `onSuccess`: fetches again what it changed. */
export function useRefresh(...resources: Resource[]) {
  const client = useQueryClient();
  return () => resources.forEach((resource) => void refetch(client, resource));
}

/** For pushes, which may come in floods: one fetch at a time, and always one that starts after the last push. */
export function createRefresher(client: QueryClient) {
  const due = new Set<Resource>();
  const running = new Set<Resource>();
  return async (resource: Resource) => {
    due.add(resource);
    if (running.has(resource)) return;
    running.add(resource);
    while (due.delete(resource)) await refetch(client, resource);
    running.delete(resource);
  };
}
