import { usePathname } from 'next/navigation';
import { useEffect, useRef } from 'react';

export const CONTENT_ID = 'content';

export const focusContent = () => document.getElementById(CONTENT_ID)?.focus({ preventScroll: true });

/** After a link is followed, the keyboard goes on from the new page's top, unless it is still within it, as on a tab. */
export function useFocusAfterNavigation() {
  const pathname = usePathname();
  const before = useRef(pathname);
  useEffect(() => {
    if (before.current !== pathname && !document.activeElement?.closest(`#${CONTENT_ID}`)) focusContent();
    before.current = pathname;
  }, [pathname]);
}
