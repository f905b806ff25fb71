'use client';

import { useEffect } from 'react';
import ErrorPage from '../../error';

const RETRY_MS = 10_000;

/** Nobody is there to press Reload, and reloading while the server is away would leave the browser's own error page. */
export default function WallError({ reset }: { reset: () => void }) {
  useEffect(() => {
    const timer = setInterval(reset, RETRY_MS);
    return () => clearInterval(timer);
  }, [reset]);
  return <ErrorPage />;
}
