import dynamic from 'next/dynamic';

export const CommandDialog = dynamic(() => import('./command-dialog').then((module) => module.CommandDialog), {
  ssr: false,
});
