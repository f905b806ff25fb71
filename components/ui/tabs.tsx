import Link from 'next/link';
import { usePathname } from 'next/navigation';

/** On a phone the row scrolls sideways, and the present tab may lie beyond its edge. */
function centre(tab: HTMLAnchorElement | null) {
  const row = tab?.parentElement;
  if (!row) return;
  // Also when the font arrives or the phone is turned.
  const observer = new ResizeObserver(
    () => (row.scrollLeft = tab.offsetLeft - (row.clientWidth - tab.clientWidth) / 2),
  );
  observer.observe(row);
  observer.observe(tab);
  return () => observer.disconnect();
}

/** Each tab is a route, so that it can be linked to. It stays the present tab on the routes below its own. */
export function Tabs({ label, tabs }: { label: string; tabs: { href: string; label: string }[] }) {
  const pathname = usePathname();
  const present = tabs.findLast(({ href }) => `${pathname}/`.startsWith(`${href}/`));
  return (
    <nav
      aria-label={label}
      className="relative flex gap-6 overflow-x-auto [scrollbar-width:none] max-sm:-mx-4 max-sm:px-4 shadow-[inset_0_-1px_var(--color-line)]"
    >
      {tabs.map((tab) => (
        <Link
          key={tab.href}
          href={tab.href}
          prefetch={false}
          ref={tab === present ? centre : undefined}
          aria-current={tab === present ? 'page' : undefined}
          className="flex min-h-11 shrink-0 items-center border-b-2 border-transparent px-0.5 font-medium text-muted -outline-offset-2 hover:text-ink aria-[current]:border-accent aria-[current]:text-ink"
        >
          {tab.label}
        </Link>
      ))}
    </nav>
  );
}
