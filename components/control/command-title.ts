import { useTranslations } from 'use-intl';

/** A mode command's label is only the mode, which says too little away from the mode buttons. */
export function useCommandTitle() {
  const t = useTranslations('control');
  return (name: string, label: string) => (name.startsWith('mode.') ? t('modeCommand', { mode: label }) : label);
}
