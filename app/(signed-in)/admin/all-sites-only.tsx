import { Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import { useMay } from '@/components/queries/people';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { AdminHeader } from './admin-header';

/** Shows a page to an administrator of all sites, and `title` and `hint` to any other. */
export function AllSitesOnly({ title, hint, children }: { title: string; hint: string; children: ReactNode }) {
  if (useMay('manage')) return children;
  return (
    <>
      <AdminHeader />
      <Card>
        <EmptyState icon={Lock} title={title} hint={hint} />
      </Card>
    </>
  );
}
