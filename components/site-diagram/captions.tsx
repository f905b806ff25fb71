import clsx from 'clsx';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { useTranslations } from 'use-intl';
import type { Alarm } from '@/lib/api/alarms';
import { SEVERITIES } from '@/lib/profiles/roles';
import { LOOKS } from '../fleet/badges';
import type { Circuit } from '../one-line/circuit';
import { LoadPower, SourceReadout } from '../one-line/labels';
import { TONES } from '../ui/tone';
import type { Caption, PlacedConsumer, PlacedSource } from './layout/plan';
import { ownView, type SiteDevice, witnessOf } from './sightings';
import { demandOf, generatorKw, type Scene, standingOf, supplyFrom, supplyOn } from './standing';
import type { Words } from './use-words';

export interface Telling {
  scene: Scene;
  words: Words;
  openAlarms: readonly Alarm[];
}

const JUSTIFY = { left: 'justify-start', center: 'justify-center', right: 'justify-end' };

function Placed({ at, className, children }: { at: Caption; className?: string; children: ReactNode }) {
  const { x: left, y: top, width, height, align: textAlign } = at;
  return (
    <div style={{ left, top, width, height, textAlign }} className={clsx('absolute flex flex-col', className)}>
      {children}
    </div>
  );
}

function DeviceLink({ device, wraps }: { device: SiteDevice; wraps?: boolean }) {
  return (
    <Link
      href={`/devices/${device.id}`}
      prefetch={false}
      title={device.name}
      // Its whole caption takes the tap.
      className="shrink-0 font-semibold text-accent after:absolute after:inset-0 hover:underline"
    >
      <span className={wraps ? 'line-clamp-2' : 'block truncate'}>{device.name}</span>
    </Link>
  );
}

function Flags({
  device,
  openAlarms,
  align,
}: { device: SiteDevice; align: Caption['align'] } & Pick<Telling, 'openAlarms'>) {
  const t = useTranslations('topology.flag');
  const { id, stale, status, mode } = device;
  const active = openAlarms.filter((alarm) => alarm.deviceId === id && alarm.active);
  const worst = SEVERITIES.find((severity) => active.some((alarm) => alarm.severity === severity));
  const isOutOfAuto = status === 'online' && mode !== 'auto' && mode !== 'unknown';
  const flags = [status === 'offline' && 'offline', isOutOfAuto && 'notInAuto', worst] as const;
  return (
    <p className={clsx('flex shrink-0 flex-wrap gap-0.5 empty:hidden', JUSTIFY[align])}>
      {!stale &&
        flags.map((flag) => {
          if (!flag) return null;
          const { tone, icon: Icon } = LOOKS[flag];
          return (
            <span
              key={flag}
              className={clsx('flex h-5 items-center gap-1 rounded px-1 text-xs font-medium', TONES[tone])}
            >
              <Icon aria-hidden className="size-3" />
              {t(flag === worst ? 'alarm' : flag === 'offline' ? flag : 'notInAuto')}
            </span>
          );
        })}
    </p>
  );
}

function Step({ step }: Pick<Circuit, 'step'>) {
  const t = useTranslations();
  if (!step) return null;
  const name = t(`diagram.step.${step.name}`);
  return (
    <span data-part="step" data-state={step.name} className="font-medium tabular-nums">
      {step.secondsLeft === null ? name : t('topology.timedStep', { name, seconds: step.secondsLeft })}
    </span>
  );
}

export function SourceCaption({ source, caption, scene, words, openAlarms }: PlacedSource & Telling) {
  const t = useTranslations();
  // A controller that works a switch too is told of there.
  const isOwnPart = !scene.consumers.some(({ deviceId }) => deviceId === source.deviceId);
  const witness = isOwnPart ? witnessOf(scene.witnesses, source) : undefined;
  const kw = witness ? generatorKw(scene, source) : null;
  const contact = ownView(scene.witnesses, source)?.contact ?? 'unknown';
  const breaker = source.hasBreaker && t('topology.breaker', { contact });
  const facts = [breaker, kw !== null && t('diagram.value.kw', { value: kw })].filter(Boolean);
  const isAbove = caption.align === 'center';
  return (
    <Placed at={caption} className={clsx(isAbove && 'justify-end')}>
      {witness ? (
        <DeviceLink device={witness.device} />
      ) : (
        <p className="truncate font-semibold">{words.source(source)}</p>
      )}
      <SourceReadout feeder={{ ...supplyFrom(scene, source), kind: source.kind }} />
      {source.hasBreaker && witness?.circuit.step && <p className="sr-only">{breaker}</p>}
      {witness && (
        // What comes and goes is kept on the far side from the symbol, so that the rest stays put.
        <div className={clsx('flex', isAbove ? 'order-first flex-col-reverse' : 'flex-col')}>
          <p className="truncate text-xs leading-5 tabular-nums empty:hidden">
            {witness.circuit.step ? <Step step={witness.circuit.step} /> : facts.join(' · ')}
          </p>
          <Flags device={witness.device} openAlarms={openAlarms} align={caption.align} />
        </div>
      )}
      {source.feed?.type === 'unmonitored' && (
        <p className={clsx('text-xs leading-5 text-muted', isAbove && 'order-first')}>
          {t('topology.source.unmonitored')}
        </p>
      )}
    </Placed>
  );
}

function GearCaptions({ consumer, gear, scene, words, openAlarms }: PlacedConsumer & Telling) {
  const t = useTranslations();
  const witness = witnessOf(scene.witnesses, consumer);
  if (!gear || !witness) return null;
  const { device, circuit } = witness;
  const [first = '', second = ''] = consumer.inputs.map(words.conductor);
  const closed = [first, second].filter((_, side) => circuit.feeders[side]?.contact === 'closed');
  const isOff = circuit.feeders.every(({ contact }) => contact === 'open');
  return (
    <>
      <Placed at={gear.name} className={gear.name.align === 'left' ? 'flex-col-reverse' : 'pt-3'}>
        <DeviceLink device={device} wraps={gear.name.height >= 60} />
        <Flags device={device} openAlarms={openAlarms} align={gear.name.align} />
      </Placed>
      <Placed at={gear.state} className="overflow-clip text-xs">
        <p className="sr-only">{t('topology.fedBy', { first, second })}</p>
        <p className="line-clamp-2 shrink-0 text-[0.8125rem] leading-4.5 text-muted">
          {closed.length > 0
            ? t('diagram.switch.on', { source: closed.join(' + ') })
            : t(isOff ? 'diagram.switch.off' : 'topology.positionUnknown')}
        </p>
        <Step step={circuit.step} />
      </Placed>
    </>
  );
}

export function ConsumerCaptions(props: PlacedConsumer & Telling) {
  const t = useTranslations('diagram.value');
  const { consumer, load, scene, words } = props;
  const demand = demandOf(scene, consumer);
  const figures = ([demand.kw === null ? 'kva' : 'kw', 'amps'] as const).flatMap((quantity) => {
    const value = demand[quantity];
    return value === null ? [] : t(quantity, { value });
  });
  return (
    <>
      <GearCaptions {...props} />
      {load && (
        <Placed at={load.caption}>
          <p className="truncate font-semibold" title={words.load(consumer)}>
            {words.load(consumer)}
          </p>
          <LoadPower
            power={supplyOn(scene, consumer.output).power}
            alarming={standingOf(scene, consumer).tone === 'critical'}
          />
          <p className="whitespace-nowrap tabular-nums">{figures.join(' · ')}</p>
        </Placed>
      )}
    </>
  );
}
