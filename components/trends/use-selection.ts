import { useSearchParams } from 'next/navigation';
import { useEffect, useMemo, useState } from 'react';
import { readAddress, type Selection, writeAddress } from './address';

/** Safari refuses a page that rewrites its address as fast as a held key repeats. */
const WRITE_DELAY_MS = 300;

/** What the address selects. A change shows at once, and the address follows. */
export function useSelection() {
  const inAddress = useSearchParams().toString();
  const [query, setQuery] = useState(inAddress);
  const [seen, setSeen] = useState(inAddress);
  const [written, setWritten] = useState<string | null>(null);
  if (inAddress !== seen) {
    setSeen(inAddress);
    setWritten(null);
    if (inAddress !== written) setQuery(inAddress);
  }

  useEffect(() => {
    if (query === inAddress) return;
    const timer = setTimeout(() => {
      setWritten(query);
      history.replaceState(null, '', `?${query}`);
    }, WRITE_DELAY_MS);
    return () => clearTimeout(timer);
  }, [query, inAddress]);

  const { selection, faults } = useMemo(() => readAddress(query), [query]);
  const change = (changes: Partial<Selection>) => setQuery(writeAddress({ ...selection, ...changes }));
  return { selection, faults, change };
}
