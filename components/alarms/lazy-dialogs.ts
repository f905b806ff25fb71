import dynamic from 'next/dynamic';

export const AcknowledgeDialog = dynamic(() => import('./acknowledge-dialog').then((m) => m.AcknowledgeDialog), {
  ssr: false,
});
export const ShelveDialog = dynamic(() => import('./suppress-dialogs').then((m) => m.ShelveDialog), { ssr: false });
export const OutOfServiceDialog = dynamic(() => import('./suppress-dialogs').then((m) => m.OutOfServiceDialog), {
  ssr: false,
});
