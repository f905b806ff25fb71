'use client';

import { type ReactNode, Suspense } from 'react';
import { BarePage } from '@/components/shell/bare-page';
import { Card } from '@/components/ui/card';
import { Skeleton } from '@/components/ui/placeholder';

export default function OpenLayout({ children }: { children: ReactNode }) {
  return (
    <BarePage>
      <Card>
        <div className="space-y-6 p-1 sm:p-3">
          <Suspense fallback={<Skeleton />}>{children}</Suspense>
        </div>
      </Card>
    </BarePage>
  );
}
