import { useSearchParams } from 'next/navigation';
import { useState } from 'react';

/** State that is kept in the address, so that it survives a reload and can be shared. */
export function useAddressParam(name: string) {
  const inAddress = useSearchParams().get(name) ?? '';
  // The router follows the address a moment later, which is too late for an input that is being typed in.
  const [value, setValue] = useState(inAddress);
  function change(next: string) {
    setValue(next);
    const url = new URL(location.href);
    if (next) url.searchParams.set(name, next);
    else url.searchParams.delete(name);
    history.replaceState(null, '', url);
  }
  return [value, change] as const;
}
