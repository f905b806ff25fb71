import type { ReactNode } from 'react';
import { DemoStrip } from '../demo/demo-strip';
import { useSetupState } from '../queries/people';
import { Logo } from './logo';

/** The frame of a page that needs no sign-in. */
export function BarePage({ children }: { children: ReactNode }) {
  const demo = useSetupState().data?.demo;
  return (
    <>
      <header className="h-8">{demo && <DemoStrip />}</header>
      <main className="mx-auto max-w-md space-y-6 px-4 pt-[8dvh] pb-10">
        <div className="flex justify-center">
          <Logo />
        </div>
        {children}
      </main>
    </>
  );
}
