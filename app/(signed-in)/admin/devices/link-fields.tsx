import type { ChangeEvent } from 'react';
import { useTranslations } from 'use-intl';
import { SelectField, TextField } from '@/components/ui/field';
import type { Link } from '@/lib/api/link';
import type { TextName } from './draft';

const TYPES = ['tcp', 'rtu-over-tcp', 'serial'] as const;
const PARITIES = ['none', 'even', 'odd'] as const;

export type Bind = (name: TextName) => {
  name: string;
  value: string;
  onChange: (event: ChangeEvent<HTMLInputElement | HTMLSelectElement>) => void;
};

/** Cells of the form's grid. */
export function LinkFields({ type, bound, disabled }: { type: Link['type']; bound: Bind; disabled: boolean }) {
  const t = useTranslations('admin.device');
  const field = (name: TextName) => ({ ...bound(name), disabled });
  const address = type === 'serial' ? 'path' : 'host';
  return (
    <>
      <div className="col-span-full">
        <SelectField {...field('link.type')} label={t('linkType')} hint={t(`linkHints.${type}`)}>
          {TYPES.map((value) => (
            <option key={value} value={value}>
              {t(`linkTypes.${value}`)}
            </option>
          ))}
        </SelectField>
      </div>
      <div className="col-span-2">
        <TextField
          {...field(`link.${address}`)}
          label={t(address)}
          hint={t(`${address}Hint`)}
          autoCapitalize="off"
          spellCheck={false}
        />
      </div>
      {type === 'serial' ? (
        <>
          <TextField {...field('link.baudRate')} label={t('baudRate')} inputMode="numeric" />
          <SelectField {...field('link.parity')} label={t('parity')}>
            {PARITIES.map((value) => (
              <option key={value} value={value}>
                {t(`parities.${value}`)}
              </option>
            ))}
          </SelectField>
          <SelectField {...field('link.stopBits')} label={t('stopBits')}>
            <option>1</option>
            <option>2</option>
          </SelectField>
        </>
      ) : (
        <TextField {...field('link.port')} label={t('port')} inputMode="numeric" />
      )}
      <TextField {...field('unitId')} label={t('unitId')} inputMode="numeric" />
    </>
  );
}
