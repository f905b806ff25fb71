'use client';

import { BarePage } from '@/components/shell/bare-page';
import { NotFound } from '@/components/shell/not-found';

export default function NotFoundPage() {
  return (
    <BarePage>
      <NotFound />
    </BarePage>
  );
}
