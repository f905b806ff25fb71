import { api, type Query } from '@/lib/api/client';
import type { List } from '@/lib/api/common';

/** The options with which `useInfiniteQuery` follows the cursor of one of the API's lists. */
export const pagesOf = <Item>(path: string, query: Query) => ({
  queryFn: ({ pageParam, signal }: { pageParam: string | undefined; signal: AbortSignal }) =>
    api.get<List<Item>>(path, { query: { ...query, cursor: pageParam }, signal }),
  initialPageParam: undefined as string | undefined,
  getNextPageParam: (page: List<Item>) => page.nextCursor,
});
