import { useState } from 'react';
import { useTranslations } from 'use-intl';
import type { Token } from '@/lib/api/people';
import { useRevokeToken, useTokens } from '../queries/people';
import { Button } from '../ui/button';
import { FormDialog } from '../ui/form-dialog';
import { Placeholder } from '../ui/placeholder';
import { useTimeText } from '../ui/time';
import { SiteNames } from './sites';

function TokenRow({ token, listedAtMs }: { token: Token; listedAtMs: number }) {
  const t = useTranslations('people.tokens');
  const timeText = useTimeText();
  const revoke = useRevokeToken(token.id);
  const [asking, setAsking] = useState(false);
  const { name, expiresAt, lastUsedAt } = token;
  return (
    <li className="flex items-center gap-3 py-3 first:pt-0 last:pb-0">
      <div className="min-w-0 flex-1 text-[0.8125rem] text-muted">
        <p className="text-sm font-medium text-ink">{name}</p>
        <p>
          {t(`level.${token.permissions.at(-1) ?? 'view'}`)} ·{' '}
          {token.siteIds ? <SiteNames siteIds={token.siteIds} /> : t('ownerSites')}
        </p>
        <p>
          {lastUsedAt ? t('lastUsed', { at: timeText(lastUsedAt) }) : t('neverUsed')}
          {expiresAt &&
            ` · ${t(Date.parse(expiresAt) > listedAtMs ? 'expires' : 'expired', { at: timeText(expiresAt) })}`}
        </p>
      </div>
      <Button aria-label={t('revokeThis', { name })} onClick={() => setAsking(true)}>
        {t('revoke')}
      </Button>
      {asking && (
        <FormDialog
          danger
          title={t('revokeQuestion', { name })}
          description={t('revokeWarning')}
          submitLabel={t('revoke')}
          mutation={revoke}
          onSubmit={() => revoke.mutate()}
          onClose={() => setAsking(false)}
        />
      )}
    </li>
  );
}

/** One's own, without `userId`. */
export function TokenList({ userId, empty }: { userId?: string; empty: string }) {
  const tokens = useTokens(userId);
  if (!tokens.data) return <Placeholder queries={[tokens]} className="h-12" />;
  if (tokens.data.length === 0) return <p className="text-muted">{empty}</p>;
  return (
    <ul className="divide-y">
      {tokens.data.map((token) => (
        <TokenRow key={token.id} token={token} listedAtMs={tokens.dataUpdatedAt} />
      ))}
    </ul>
  );
}
