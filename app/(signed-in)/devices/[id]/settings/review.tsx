import { CircleCheck, CircleHelp, CircleX } from 'lucide-react';
import { useTranslations } from 'use-intl';
import { Badge } from '@/components/ui/badge';
import { Reading } from '@/components/ui/reading';
import type { ValueResult } from '@/lib/api/control';
import type { Setting } from '@/lib/api/settings';
import type { Edit } from '@/lib/settings/draft';
import { ChangeRow } from './change-row';
import { ChangedMeanwhile } from './setting-field';
import { inWords } from './words';

const LOOKS = {
  took: { tone: 'energised', icon: CircleCheck },
  failed: { tone: 'shutdown', icon: CircleX },
  unknown: { tone: 'trip', icon: CircleHelp },
} as const;

export const EditList = ({ edits }: { edits: Edit[] }) => (
  <ul className="divide-y">
    {edits.map(({ setting, wanted, began }) => (
      <ChangeRow
        key={setting.key}
        label={setting.label}
        from={<Reading inOwnUnit point={setting} />}
        to={inWords(setting, wanted)}
      >
        <ChangedMeanwhile setting={setting} seen={began} />
      </ChangeRow>
    ))}
  </ul>
);

export function ResultList({ results, settings }: { results: ValueResult[]; settings: Setting[] }) {
  const t = useTranslations('settings');
  return (
    <ul className="divide-y">
      {settings.map((setting) => {
        const result = results.find(({ key }) => key === setting.key);
        if (!result) return null;
        const verdict = result.took === null ? 'unknown' : result.took ? 'took' : 'failed';
        const [from, to] = [inWords(setting, result.old), inWords(setting, result.wanted)];
        return (
          <ChangeRow key={setting.key} label={setting.label} from={from} to={to}>
            <p className="mt-1 flex flex-wrap items-center gap-2 text-[0.8125rem] text-muted">
              <Badge {...LOOKS[verdict]}>{t(`guide.result.${verdict}`)}</Badge>
              {!result.took && (
                <span>
                  {t('form.now')} <Reading inOwnUnit point={setting} />
                </span>
              )}
            </p>
          </ChangeRow>
        );
      })}
    </ul>
  );
}
