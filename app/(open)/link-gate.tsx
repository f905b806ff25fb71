import { useSearchParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { useTranslations } from 'use-intl';
import { useLinkHolder } from '@/components/queries/people';
import { ButtonLink } from '@/components/ui/button';
import { PageHeader } from '@/components/ui/page-header';
import { Placeholder } from '@/components/ui/placeholder';
import { hasStatus } from '@/lib/api/client';

export interface ValidLink {
  token: string;
  email: string;
}

export function ToSignIn({ title, description }: { title: string; description: string }) {
  const t = useTranslations('auth');
  return (
    <>
      <PageHeader title={title} description={description} />
      <ButtonLink href="/sign-in" variant="primary" className="w-full">
        {t('signIn.title')}
      </ButtonLink>
    </>
  );
}

interface LinkGateProps {
  kind: Parameters<typeof useLinkHolder>[0];
  children: (link: ValidLink) => ReactNode;
}

/** Says that a one-time link is no good before anyone fills in its form. */
export function LinkGate({ kind, children }: LinkGateProps) {
  const t = useTranslations('auth.badLink');
  const token = useSearchParams().get('token') ?? '';
  const holder = useLinkHolder(kind, token);
  if (holder.data) return children({ token, email: holder.data.email });
  if (hasStatus(holder.error, 400, 404)) return <ToSignIn title={t('title')} description={t('hint')} />;
  return <Placeholder queries={[holder]} />;
}
