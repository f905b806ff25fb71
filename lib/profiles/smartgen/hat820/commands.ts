// Coils 15000 to 15023. On 15004 to 15006 writing 0 is a command of its own, so none is ever released after a write.
import type { FixedCommand } from '../../types';
import { coil, command, modeCommand, not, off, on } from '../../vocabulary';
import { closeBreaker, openBreaker, remoteOutputs } from '../commands';
import { toldToRun } from './plant';
import { generatorsOf, type Side, type Sides } from './sides';

const MANUAL_ONLY = 'Taken to work only in Manual, like the panel’s key.';

function breakerCommands({ n, key, id }: Side): FixedCommand[] {
  const breaker = { source: id, name: `S${n}`, closed: `${key}.onLoad` };
  // One coil opens whichever breaker is closed.
  const needs = { when: on(breaker.closed), otherwise: `The S${n} breaker must be closed.` };
  return [
    closeBreaker(breaker, coil(n === 1 ? 15000 : 15002), { inferred: MANUAL_ONLY }),
    openBreaker(breaker, coil(15001), { needs, inferred: MANUAL_ONLY }),
  ];
}

const masterCommands = ({ n, key, id }: Side): FixedCommand[] =>
  [true, false].map((isMaster) => ({
    name: `master.${id}.${isMaster ? 'on' : 'off'}`,
    label: isMaster ? `Make S${n} the master` : `End S${n} as master`,
    group: 'transfer',
    effect: isMaster
      ? `In Auto, the load moves to S${n} whenever that source is within its limits.`
      : `In Auto, the load no longer returns to S${n} by itself.`,
    hazards: ['startsEngine', 'movesLoad'],
    write: coil(15004 + n, isMaster),
    confirmedBy: { point: `${key}.master`, is: isMaster },
  }));

function generatorCommands(side: Side, sides: Sides): FixedCommand[] {
  const { n, id } = side;
  const running = toldToRun(side, sides);
  const own = {
    needsMode: ['manual'],
    inferred: `Genset ${n} is taken to be the one on S${n}, and to obey only in Manual.`,
  } as const;
  const start = command('engine.start', coil(15006 + 2 * n), running, {
    ...own,
    label: `Start S${n} generator`,
    effect: `The switch tells the S${n} generator to run.`,
  });
  const stop = command('engine.stop', coil(15007 + 2 * n), not(running), {
    ...own,
    label: `Stop S${n} generator`,
    effect: `The switch stops telling the S${n} generator to run.`,
    cuts: [id],
  });
  return id === 'generator'
    ? [start, stop]
    : [
        { ...start, name: 'engine2.start' },
        { ...stop, name: 'engine2.stop' },
      ];
}

export const commands = (sides: Sides): FixedCommand[] => [
  modeCommand('auto', coil(15004), on('mode.auto')),
  modeCommand('manual', coil(15004, false), off('mode.auto')),
  ...generatorsOf(sides).flatMap((side) => generatorCommands(side, sides)),
  ...sides.flatMap(breakerCommands),
  ...sides.flatMap(masterCommands),
  command('alarm.reset', coil(15007), off('summary.shutdown')),
  ...remoteOutputs(12, 15012),
];
