import { useTranslations } from 'use-intl';

export function Logo() {
  const t = useTranslations('common');
  return (
    <span className="flex items-center gap-2.5 text-[1.0625rem] font-semibold tracking-tight">
      <img src="/icon.svg" alt="" width={28} height={28} />
      {t('product')}
    </span>
  );
}
