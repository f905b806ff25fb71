import { createContext, use } from 'react';
import type { liveSummary } from '@/components/live/pushed';
import type { Site } from '@/lib/api/fleet';

export const SiteContext = createContext<{ site: Site; devices: ReturnType<typeof liveSummary>[] } | null>(null);

/** The site whose tabs are on show, with its devices kept live. */
export function useShownSite() {
  const shown = use(SiteContext);
  if (!shown) throw new Error('Only a site’s tabs have a site.');
  return shown;
}
