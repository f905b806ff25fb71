import { useTranslations } from 'use-intl';
import { Button } from './button';

export function ShowMore(props: { onClick: () => void; disabled?: boolean }) {
  const t = useTranslations('common');
  return (
    <div className="flex justify-center p-2">
      <Button variant="quiet" {...props}>
        {t('showMore')}
      </Button>
    </div>
  );
}

interface Pages {
  hasNextPage: boolean;
  isFetchingNextPage: boolean;
  fetchNextPage: () => unknown;
}

export const NextPage = ({ of }: { of: Pages }) =>
  of.hasNextPage && (
    <div className="border-t">
      <ShowMore disabled={of.isFetchingNextPage} onClick={() => void of.fetchNextPage()} />
    </div>
  );
