'use client';

import { Placeholder } from '@/components/ui/placeholder';
import { AdminHeader } from '../admin-header';
import { useStorage } from './queries';
import { RetentionCard } from './retention';
import { Usage } from './usage';

export default function StoragePage() {
  const storage = useStorage();
  return (
    <>
      <AdminHeader />
      {storage.data ? (
        <div className="grid items-start gap-5 lg:grid-cols-[3fr_2fr]">
          <Usage storage={storage.data} />
          <RetentionCard retention={storage.data.retention} />
        </div>
      ) : (
        <Placeholder queries={[storage]} />
      )}
    </>
  );
}
