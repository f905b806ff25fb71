import clsx from 'clsx';
import { Fragment } from 'react';
import { useTranslations } from 'use-intl';
import { isLostUtility, positionOf, type Circuit, type Feeder, type Power } from './circuit';
import { layOutFeeder, LOAD_LAYOUT, SWITCH_LAYOUT } from './layout';
import { Label } from './placement';

const WORD: Record<Power, string> = { live: 'text-energised', dead: 'text-muted', unknown: 'text-muted' };

export function SourceReadout({ feeder }: { feeder: Omit<Feeder, 'id' | 'label' | 'contact'> }) {
  const t = useTranslations('diagram');
  const { kind, power, unfit, volts, hertz } = feeder;
  return (
    <>
      <p className={clsx('font-medium', unfit || isLostUtility(feeder) ? 'text-warning' : WORD[power])}>
        {t(`${kind}.${unfit ? 'unfit' : power}`)}
      </p>
      <p className="h-5 whitespace-nowrap tabular-nums">
        {volts === null ? t('missing.volts') : t('value.volts', { value: volts })}
        <span className="text-muted"> · </span>
        {hertz === null ? t('missing.hertz') : t('value.hertz', { value: hertz })}
      </p>
    </>
  );
}

export function LoadPower({ power, alarming }: { power: Power; alarming: boolean }) {
  const t = useTranslations('diagram.load');
  return (
    <p className={clsx('font-medium', alarming ? 'text-shutdown' : WORD[power])}>
      {t(alarming && power === 'live' ? 'poor' : power)}
    </p>
  );
}

function LoadReadout({ load, alarming }: { load: Circuit['load']; alarming: boolean }) {
  const t = useTranslations('diagram');
  return (
    <>
      <p className="font-semibold">{t('load.name')}</p>
      <LoadPower power={load.power} alarming={alarming} />
      {/* It keeps one line's height, so that the name stays put however many figures are known. */}
      <p className="flex h-5 justify-center gap-x-3 whitespace-nowrap tabular-nums @min-[40rem]:flex-col @min-[40rem]:justify-start">
        {(['kw', 'kva', 'amps'] as const).map((quantity) => {
          const value = load[quantity];
          return value !== null && <span key={quantity}>{t(`value.${quantity}`, { value })}</span>;
        })}
      </p>
    </>
  );
}

export function Labels({ circuit, alarming }: { circuit: Circuit; alarming: boolean }) {
  const t = useTranslations('diagram');
  const { feeders, gear, load } = circuit;
  const position = positionOf(feeders);
  const selected = feeders.find(({ id }) => id === position);
  return (
    <>
      {feeders.map((feeder, index) => {
        const place = layOutFeeder(index, feeders.length);
        return (
          <Fragment key={feeder.id}>
            <Label {...place.sourceLabel} className="w-34 text-sm">
              <p className="truncate font-semibold">{feeder.label}</p>
              <SourceReadout feeder={feeder} />
            </Label>
            {gear === 'breakers' && (
              <Label {...place.breakerLabel} className="text-xs">
                <p className="text-muted">{t('breaker.name')}</p>
                <p className="font-medium">{t(`breaker.${feeder.contact}`)}</p>
              </Label>
            )}
          </Fragment>
        );
      })}
      {gear === 'transferSwitch' && (
        <Label {...SWITCH_LAYOUT.label} className="w-23 text-xs @min-[40rem]:w-32">
          <p className="text-muted">{t('switch.name')}</p>
          <p className="h-4 font-medium">
            {selected
              ? t('switch.on', { source: selected.label })
              : t(position === 'off' ? 'switch.off' : 'switch.unknown')}
          </p>
        </Label>
      )}
      <Label {...LOAD_LAYOUT.label} className="w-64 text-sm @min-[40rem]:w-32">
        <LoadReadout load={load} alarming={alarming} />
      </Label>
    </>
  );
}
