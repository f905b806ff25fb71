import { useTranslations } from 'use-intl';
import { MODES } from '@/lib/profiles/roles';

/** A mode command's label is only the mode, which says too little away from the mode buttons. */
export function useCommandTitle() {
  const t = useTranslations('control');
  return (name: string, label: string) =>
    MODES.some((mode) => name === `mode.${mode}`) ? t('modeCommand', { mode: label }) : label;
}
