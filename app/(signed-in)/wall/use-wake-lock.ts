import { useEffect, useState } from 'react';

const RETRY_MS = 10_000;

/** Keeps the screen awake. Returns true where the browser refuses, as it does without HTTPS. */
export function useWakeLock(): boolean {
  const [refused, setRefused] = useState(false);
  useEffect(() => {
    let lock: WakeLockSentinel | undefined;
    let wanted = true;
    async function hold() {
      if (document.hidden || lock?.released === false) return;
      try {
        lock = await navigator.wakeLock.request('screen');
        setRefused(false);
        if (!wanted) await lock.release();
      } catch {
        setRefused(true);
      }
    }
    void hold();
    // The browser takes it back whenever the page is hidden.
    const timer = setInterval(() => void hold(), RETRY_MS);
    return () => {
      wanted = false;
      clearInterval(timer);
      void lock?.release();
    };
  }, []);
  return refused;
}
