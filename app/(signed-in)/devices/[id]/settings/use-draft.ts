import { useEffect, useState } from 'react';
import type { Draft } from '@/lib/settings/draft';

function stored(name: string): Draft {
  try {
    return JSON.parse(sessionStorage.getItem(name) ?? '{}') as Draft;
  } catch {
    return {};
  }
}

/** Kept for as long as the browser's tab, so that a reload half way costs no typing. */
export function useDraft(deviceId: string) {
  const name = `settings-draft:${deviceId}`;
  const [draft, setDraft] = useState(() => stored(name));
  useEffect(() => {
    try {
      sessionStorage.setItem(name, JSON.stringify(draft));
    } catch {
      // Without storage, the draft lasts as long as the page.
    }
  }, [name, draft]);
  return [draft, setDraft] as const;
}

export const without = (draft: Draft, keys: readonly string[]): Draft =>
  Object.fromEntries(Object.entries(draft).filter(([key]) => !keys.includes(key)));
