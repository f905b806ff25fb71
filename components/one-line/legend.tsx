import { useTranslations } from 'use-intl';
import { Conductor } from './symbols';

export function Legend() {
  const t = useTranslations('diagram.legend');
  return (
    <div aria-hidden className="flex gap-4 text-xs text-muted">
      {(['live', 'dead', 'unknown'] as const).map((power) => (
        <span key={power} className="flex items-center gap-1.5">
          <svg width={26} height={8}>
            <Conductor part="legend" state={power}>
              <path d="M3 4H23" />
            </Conductor>
          </svg>
          {t(power)}
        </span>
      ))}
    </div>
  );
}
