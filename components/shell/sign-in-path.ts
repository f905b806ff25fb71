const OPEN_PATHS = ['/sign-in', '/setup'];
/** The fleet is where a sign-in leads anyway, and the account page is where one signs out. */
const NOT_RETURNED_TO = ['/', '/account'];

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

// Signing out also closes the socket, so several callers learn of it at once.
let leaving = false;

/** Loads the page afresh, which leaves nothing of the ended session in memory. */
export function leaveForSignIn() {
  if (leaving || OPEN_PATHS.includes(location.pathname)) return;
  leaving = true;
  const next = location.pathname + location.search;
  location.replace(NOT_RETURNED_TO.includes(next) ? '/sign-in' : `/sign-in?${new URLSearchParams({ next })}`);
}
