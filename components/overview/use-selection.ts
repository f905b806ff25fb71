import { FILTERS } from '@/lib/overview/kinds';
import { useAddressParam } from '../ui/use-address-param';

const LAST_PAGE = 100_000;

/** The search, filter and page in the address. What makes no sense there is ignored. */
export function useSelection() {
  const [text, setText] = useAddressParam('q');
  const [filter, setFilter] = useAddressParam('show');
  const [page, setPage] = useAddressParam('page');
  const search = text
    .replace(/[\p{Cc}\p{Cs}]/gu, ' ')
    .slice(0, 200)
    .trim();
  return {
    text,
    search: search || undefined,
    show: FILTERS.find((each) => each === filter),
    page: Math.min(Math.max(parseInt(page) || 1, 1), LAST_PAGE),
    change(next: { text?: string; show?: string; page?: number }) {
      if (next.text !== undefined) setText(next.text);
      if (next.show !== undefined) setFilter(next.show);
      setPage(next.page && next.page > 1 ? String(next.page) : '');
    },
  };
}
