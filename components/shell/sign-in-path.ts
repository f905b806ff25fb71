const OPEN_PATHS = ['/sign-in', '/setup'];

/** Where to go after signing in: `next` if it is one of our own pages, and otherwise the fleet. */
export function ownPath(next: string | null, origin: string): string {
  if (!next?.startsWith('/')) return '/';
  try {
    const url = new URL(next, origin);
    const isOurs = url.origin === origin && !url.pathname.startsWith('//') && !OPEN_PATHS.includes(url.pathname);
    return isOurs ? url.pathname + url.search + url.hash : '/';
  } catch {
    return '/';
  }
}

/** Loads the page afresh, which leaves nothing of the ended session in memory. */
export function leaveForSignIn() {
  if (OPEN_PATHS.includes(location.pathname)) return;
  const next = location.pathname + location.search;
  location.replace(next === '/' ? '/sign-in' : `/sign-in?${new URLSearchParams({ next })}`);
}
