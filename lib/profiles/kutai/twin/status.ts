// Appendix 06: discrete inputs, coils and input registers, and what they say about the plant.
import type { Point } from '../../types';
import { all, any, anyOn, bit, coil, command, group, not, off, on, warning } from '../../vocabulary';
import type { ProfileSpec } from '../../vocabulary';
import { controlFlags } from '../ats/gate';
import { IF_THREE_PHASE } from '../ats/shared-settings';
import { isDead, isLive, meters, sourceSpec, supplyStatus, TRANSFER_ADVICE, type Source } from '../ats/sources';
import { COILS, METERS, minutes, STATUS } from '../common';

export const FIRST: Source = { id: 'generator', kind: 'generator', label: 'Generator 1' };
export const SECOND: Source = { id: 'generator2', kind: 'generator', label: 'Generator 2' };
const BOTH = [FIRST, SECOND];

// prettier-ignore
function generator(source: Source, at: { meter: number; status: number; onLoad: number; sequence: number }): Point[] {
  const { id, label } = source;
  return [
    ...meters(source, at.meter, IF_THREE_PHASE),
    ...group(label, { prefix: id, ...STATUS }, supplyStatus(source, at.status), {
      failedToStart: warning(at.status + 5, `${label} failed to start`, 'Check that its own controller is in Auto, then its fuel, battery and start wiring.'),
      transferFailed: warning(at.status + 6, `Transfer to ${label.toLowerCase()} failed`, TRANSFER_ADVICE),
      abnormal: warning(at.status + 7, `${label} output unfit for the load`, 'Its voltage or frequency left the limits. Look for an alarm on its own controller.'),
      onLoad: bit(at.onLoad, `${label} connected to the load`),
    }),
    ...group('Transfer sequence', { prefix: `sequence.${id}`, ...STATUS }, {
      startingAlone: bit(at.sequence, `${label} starting, the other at rest`),
      startingAfterFault: bit(at.sequence + 1, `${label} starting, the other stopped by a fault`),
      startingToRelieve: bit(at.sequence + 2, `${label} starting, the other running`),
      transferDelay: bit(at.sequence + 3, `${label} transfer delay running`),
      transferring: bit(at.sequence + 4, `Moving the load to ${label.toLowerCase()}`),
      coolDown: bit(at.sequence + 5, `${label} cool-down (TDEC) running`),
      supplying: bit(at.sequence + 6, `Supplying from ${label.toLowerCase()}`),
    }),
  ];
}

// prettier-ignore
export const readings = (showsLock: boolean): Point[] => [
  ...generator(FIRST, { meter: 0, status: 5, onLoad: 22, sequence: 24 }),
  ...generator(SECOND, { meter: 4, status: 13, onLoad: 23, sequence: 31 }),
  ...group('Duty', { prefix: 'duty', ...STATUS }, {
    bothFailed: warning(21, 'Both generators have failed', 'Nothing can supply the load. Go to the site, and check each generator’s own controller.'),
    bypass: bit(3, 'Bypass in progress'),
  }),
  ...group('Duty', { prefix: 'duty', ...METERS }, {
    timeLeft: minutes(8, 'Time until the other generator takes over'),
  }),
  ...group('Duty', { prefix: 'duty', ...COILS }, {
    bypassCoil: bit(3, 'Bypass command coil'),
  }),
  ...controlFlags(showsLock),
  ...group('Mode', { prefix: 'mode', ...STATUS }, {
    auto: bit(1, 'In Auto'),
    off: bit(2, 'In Off'),
  }),
  ...group('Mode', { prefix: 'mode', ...COILS }, {
    autoCoil: bit(1, 'Auto command coil'),
    offCoil: bit(2, 'Off command coil'),
  }),
];

const eitherIs = (...stages: string[]) =>
  anyOn(...BOTH.flatMap(({ id }) => stages.map((stage) => `sequence.${id}.${stage}`)));

const starting = eitherIs('startingAlone', 'startingAfterFault', 'startingToRelieve');
const changingOver = any(on('duty.bypass'), eitherIs('startingToRelieve', 'transferDelay', 'transferring'));

export const BEHAVIOUR: Pick<ProfileSpec, 'modes' | 'sources' | 'engine' | 'steps' | 'commands'> = {
  // A bypass happens only in Auto.
  modes: { auto: any(on('mode.auto'), all(on('duty.bypass'), off('mode.off'))), off: on('mode.off') },
  sources: BOTH.map(sourceSpec),
  // One state stands for both engines, so a change of duty does not interrupt `running`.
  engine: [
    { state: 'running', when: any(...BOTH.map((each) => all(isLive(each), off(`sequence.${each.id}.coolDown`)))) },
    { state: 'starting', when: starting },
    { state: 'coolingDown', when: any(...BOTH.map(isLive)) },
    { state: 'stopped', when: all(...BOTH.map(isDead)) },
  ],
  steps: [
    { step: 'transferring', when: eitherIs('transferring') },
    { step: 'transferDelay', when: eitherIs('transferDelay') },
    { step: 'waitingForGenerator', when: starting },
    { step: 'coolingDown', when: eitherIs('coolDown') },
  ],
  commands: [
    command('mode.auto', coil(1), on('mode.auto'), {
      effect: 'The controller starts a generator when one is needed, and shares the running between the two.',
    }),
    command('mode.off', coil(2), on('mode.off'), { effect: 'Both engines stop, and neither will start.' }),
    command('transfer.bypass', coil(3), changingOver, {
      needsMode: ['auto'],
      needs: { when: not(changingOver), otherwise: 'The generators are already changing over.' },
      inferred: 'The manual names the button only. We take it to hand the duty to the other generator.',
    }),
  ],
};
