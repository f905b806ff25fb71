'use client';

import { MutationCache, QueryCache, QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { IntlProvider } from 'use-intl';
import { leaveForSignIn } from '@/components/shell/sign-in-path';
import { hasStatus } from '@/lib/api/client';
import { loaded } from '@/lib/messages/loaded';

function onError(error: Error) {
  if (hasStatus(error, 401)) leaveForSignIn();
}

const createQueryClient = () =>
  new QueryClient({
    queryCache: new QueryCache({ onError }),
    mutationCache: new MutationCache({ onError }),
    defaultOptions: {
      // A plant network has no internet, so the browser's idea of being offline says nothing.
      queries: { networkMode: 'always', retry: (tries, error) => tries < 2 && !hasStatus(error, 400, 401, 403, 404) },
      // The default would hold a command back while offline, and send it whenever the network returned.
      mutations: { networkMode: 'always', retry: false },
    },
  });

export function Providers({ children }: { children: ReactNode }) {
  const [queryClient] = useState(createQueryClient);
  return (
    <IntlProvider locale="en" messages={loaded} timeZone="UTC">
      <QueryClientProvider client={queryClient}>{children}</QueryClientProvider>
    </IntlProvider>
  );
}
