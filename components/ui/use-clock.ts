import { useSyncExternalStore } from 'react';

function subscribe(onTick: () => void) {
  const timer = setInterval(onTick, 250);
  document.addEventListener('visibilitychange', onTick);
  return () => {
    clearInterval(timer);
    document.removeEventListener('visibilitychange', onTick);
  };
}

const wholeSecondMs = () => Math.floor(Date.now() / 1000) * 1000;

/** The time to the second. It is read at each render, so it is right even in the first one after sleep. */
export const useClockMs = () => useSyncExternalStore(subscribe, wholeSecondMs, () => 0);
