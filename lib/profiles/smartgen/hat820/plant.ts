// What the HAT820's registers say about the plant.
import type { Condition, Profile, SourceSpec } from '../../types';
import { all, any, anyOn, not, off, on, oneOf } from '../../vocabulary';
import { showsVoltage } from '../lines';
import { generatorsOf, type Side, type Sides } from './sides';

const switchIs = (...values: string[]) => oneOf('switch.status', ...values);
const eitherSource = (...doings: string[]) => doings.flatMap((doing) => [`source1${doing}`, `source2${doing}`]);
const synchronising = switchIs('synchronising', ...eitherSource('ClosingInSync'));
const transferring = switchIs(
  'transferRest',
  ...eitherSource('Closing', 'Opening', 'ClosingAgain', 'OpeningAgain', 'NotReady'),
);

/** Both breakers are closed only for a moment, in a synchronised transfer. */
const positionMakesSense = any(off('source1.onLoad'), off('source2.onLoad'), synchronising, transferring);

export function sourceOf({ n, key, kind, id }: Side): SourceSpec {
  const [metered, normal, dead] = [showsVoltage(key), on(`${key}.normal`), on(`${key}.dead`)];
  // "Normal" may outlast the voltage while the failure is being confirmed.
  const failing = any(on(`${key}.brieflyAbnormal`), oneOf(`${key}.status`, 'failing'));
  const live = any(metered, all(normal, not(dead)));
  const contradictory = all(dead, any(metered, all(normal, not(failing))));
  const blind = all(on(`warning.${key}SensingOpen`), not(live));
  return {
    id,
    kind,
    label: `${kind === 'utility' ? 'Utility' : 'Generator'} (S${n})`,
    live,
    onLoad: on(`${key}.onLoad`),
    knownWhen: not(any(contradictory, blind)),
    onLoadKnownWhen: positionMakesSense,
  };
}

/** The common signal speaks for a generator only where there is no other. */
export const toldToRun = ({ key }: Side, sides: Sides): Condition =>
  generatorsOf(sides).length === 1 ? anyOn(`${key}.startSignal`, 'generator.startSignal') : on(`${key}.startSignal`);

/** A switch knows an engine only by its voltage and its own start signal. One state covers both of two generators. */
export function engineOf(sides: Sides): Profile['engine'] {
  const generators = generatorsOf(sides);
  if (generators.length === 0) return [];
  const turning = any(...generators.map(({ key }) => any(showsVoltage(key), on(`${key}.normal`))));
  const called = any(...generators.map((side) => toldToRun(side, sides)));
  const unloaded = all(...generators.map(({ key }) => off(`${key}.onLoad`)));
  const sighted = all(...generators.map(({ key }) => off(`warning.${key}SensingOpen`)));
  return [
    { state: 'coolingDown', when: all(turning, unloaded, oneOf('start.status', 'stopDelay')) },
    { state: 'running', when: turning },
    { state: 'starting', when: all(called, sighted) },
    { state: 'stopped', when: sighted },
  ];
}

const beingConfirmed = ({ key }: Side) =>
  all(on('mode.auto'), oneOf(`${key}.status`, 'returning'), off(`${key}.onLoad`));

export function stepsOf(sides: Sides): Profile['steps'] {
  const startIs = (value: string) => oneOf('start.status', value);
  const generators = generatorsOf(sides);
  const returns = sides.map((side) => ({
    step: 'returnDelay' as const,
    when: all(
      beingConfirmed(side),
      anyOn('source1.onLoad', 'source2.onLoad'),
      ...(side.kind === 'utility' && generators.length > 0 ? [] : [on(`${side.key}.master`)]),
    ),
    timer: `${side.key}.statusTimer`,
  }));
  return [
    { step: 'synchronising', when: synchronising, timer: 'switch.statusTimer' },
    { step: 'transferring', when: transferring, timer: 'switch.statusTimer' },
    { step: 'transferDelay', when: switchIs('elevatorDelay'), timer: 'switch.statusTimer' },
    { step: 'startDelay', when: startIs('startDelay'), timer: 'start.statusTimer' },
    { step: 'coolingDown', when: startIs('stopDelay'), timer: 'start.statusTimer' },
    { step: 'exercising', when: startIs('scheduledRun'), timer: 'start.statusTimer' },
    ...returns,
    ...generators.flatMap((side) => [
      { step: 'transferDelay' as const, when: beingConfirmed(side), timer: `${side.key}.statusTimer` },
      { step: 'waitingForGenerator' as const, when: all(toldToRun(side, sides), off(`${side.key}.normal`)) },
    ]),
  ];
}
