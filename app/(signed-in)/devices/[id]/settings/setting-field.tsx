import { clsx } from 'clsx';
import { CircleAlert, RefreshCw, Undo2 } from 'lucide-react';
import { useId } from 'react';
import { useTranslations } from 'use-intl';
import { Button } from '@/components/ui/button';
import { INPUT_CLASSES } from '@/components/ui/field';
import { Reading } from '@/components/ui/reading';
import { AlsoIn } from '@/components/units/also-in';
import type { Setting } from '@/lib/api/settings';
import type { PointValue } from '@/lib/profiles/types';
import type { Edit } from '@/lib/settings/draft';
import { isConvertible } from '@/lib/units/convert';
import { inWords } from './words';

const LONGEST_NUMBER = 20;

function Fault({ setting, fault }: { setting: Setting; fault: NonNullable<Edit['fault']> }) {
  const t = useTranslations('settings.fault');
  const said = (value: number) => inWords(setting, value);
  return (
    <p role="alert" className="flex gap-1.5 font-medium text-shutdown">
      <CircleAlert aria-hidden className="mt-0.5 size-3.5 shrink-0" />
      {fault.reason === 'outOfRange'
        ? t('outOfRange', { min: String(fault.min), max: said(fault.max) })
        : fault.reason === 'betweenSteps'
          ? t('betweenSteps', { below: String(fault.below), above: said(fault.above) })
          : t(fault.reason)}
    </p>
  );
}

/** Says so if the controller no longer has the value that the user saw. */
export function ChangedMeanwhile({ setting, seen }: { setting: Setting; seen: PointValue | null }) {
  const t = useTranslations('settings.form');
  if (seen === null || setting.quality !== 'good' || seen === setting.value) return null;
  return (
    <p role="status" className="flex gap-1.5 text-[0.8125rem] font-medium text-warning">
      <RefreshCw aria-hidden className="mt-0.5 size-3.5 shrink-0" />
      {t('changedMeanwhile', { from: inWords(setting, seen), to: inWords(setting, setting.value) })}
    </p>
  );
}

function Facts({ setting }: { setting: Setting }) {
  const t = useTranslations('settings.form');
  const isNumber = setting.kind === 'number';
  const facts = [
    isNumber && t('range', { min: String(setting.min), max: inWords(setting, setting.max) }),
    isNumber && setting.step !== 1 && t('step', { step: inWords(setting, setting.step) }),
    setting.default !== null && t('default', { value: inWords(setting, setting.default) }),
    !setting.writable && t('panelOnly'),
  ];
  return (
    <>
      {setting.help && <p>{setting.help}</p>}
      <p>{facts.filter(Boolean).join(' · ')}</p>
      {setting.inferred && <p className="italic">{t('inferred', { what: setting.inferred })}</p>}
    </>
  );
}

interface SettingFieldProps {
  setting: Setting;
  typed: string | undefined;
  edit: Edit | undefined;
  /** The value when the form opened. */
  opened: PointValue | null;
  mayEdit: boolean;
  /** `undefined` takes the typing back. */
  onType: (text: string | undefined) => void;
}

export function SettingField({ setting, typed, edit, opened, mayEdit, onType }: SettingFieldProps) {
  const t = useTranslations('settings.form');
  const id = useId();
  const { key, label, unit, value, quality } = setting;
  // Typing stays on show when the reading is lost under it.
  const editable = mayEdit && setting.writable && (quality === 'good' || typed !== undefined);
  const Label = editable ? 'label' : 'p';
  const present = String(value ?? '');
  const wiring = {
    id,
    name: key,
    value: typed ?? present,
    onChange: ({ target }: { target: { value: string } }) =>
      onType(target.value === present ? undefined : target.value),
    'aria-invalid': Boolean(edit?.fault),
    'aria-describedby': `${id}-notes ${id}-facts`,
  };
  return (
    <div
      className={clsx('grid gap-x-8 gap-y-2 px-4 py-3 sm:grid-cols-[1fr_20rem] sm:px-5', edit && 'bg-accent-soft/50')}
    >
      <div className="min-w-0">
        <Label htmlFor={editable ? id : undefined} className="font-medium">
          {label}
          {editable && unit && <span className="sr-only"> ({unit})</span>}
        </Label>
        <div id={`${id}-facts`} className="text-[0.8125rem] text-muted">
          <Facts setting={setting} />
        </div>
      </div>
      <div className="min-w-0 self-center">
        {!editable ? (
          <Reading inOwnUnit point={setting} />
        ) : (
          <div className="flex gap-1">
            {setting.kind === 'code' ? (
              <select {...wiring} className={clsx(INPUT_CLASSES, 'min-w-0')}>
                {!setting.codes.some((code) => code.value === present) && <option>{present}</option>}
                {setting.codes.map((code) => (
                  <option key={code.value} value={code.value}>
                    {code.label}
                  </option>
                ))}
              </select>
            ) : (
              <div className="relative flex-1">
                <input
                  {...wiring}
                  // A phone's decimal keypad has no minus sign.
                  inputMode={setting.min < 0 ? 'text' : 'decimal'}
                  autoComplete="off"
                  maxLength={LONGEST_NUMBER}
                  className={clsx(INPUT_CLASSES, 'pr-12 tabular-nums')}
                />
                <span aria-hidden className="pointer-events-none absolute top-1/2 right-3 -translate-y-1/2 text-muted">
                  {unit}
                </span>
              </div>
            )}
            {isConvertible(unit) && (
              <span className="w-16 shrink-0 self-center text-right empty:hidden">
                <AlsoIn value={parseFloat(wiring.value.replace(',', '.'))} unit={unit} />
              </span>
            )}
            {edit && (
              <Button square variant="quiet" aria-label={t('undo', { label })} onClick={() => onType(undefined)}>
                <Undo2 />
              </Button>
            )}
          </div>
        )}
        <div id={`${id}-notes`} className="text-[0.8125rem] *:mt-1">
          {edit?.fault && <Fault setting={setting} fault={edit.fault} />}
          {editable && (edit || quality !== 'good') && (
            <p className="text-muted">
              {t('now')} <Reading inOwnUnit point={setting} />
            </p>
          )}
          <ChangedMeanwhile setting={setting} seen={edit ? edit.began : opened} />
        </div>
      </div>
    </div>
  );
}
