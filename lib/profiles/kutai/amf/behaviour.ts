// What an AMF's bits say about the plant, and what it can be told to do.
import { SOURCE_KINDS } from '../../roles';
import type { FixedCommand } from '../../types';
import { above, all, any, anyOn, coil, command, modeCommand, not, off, on, type ProfileSpec } from '../../vocabulary';
import { SOURCE_NAMES } from '../genset/readings';
import { inManual, onLoad, running, RUNNING_BY_HAND, testing, type AmfInputs } from './status';

const BY_HAND = { needsMode: ['manual'] } as const;

const cranking = any(on('sequence.cranking'), inManual('cranking'));
const stopping = any(anyOn('sequence.stopping', 'sequence.stoppingOnFault'), inManual('stopping', 'stoppingOnFault'));
const transferring = any(anyOn('sequence.toUtility', 'sequence.toGenerator'), inManual('toUtility', 'toGenerator'));

const started = any(RUNNING_BY_HAND, all(off('generator.dead'), above('generator.frequency', 0)));
const stopped = all(not(started), any(on('generator.dead'), inManual('utilityStopped', 'generatorStopped')));

// prettier-ignore
const COMMANDS: FixedCommand[] = [
  modeCommand('auto', coil(1), on('mode.auto')),
  modeCommand('off', coil(2), on('mode.off')),
  modeCommand('manual', coil(3), on('mode.manual')),
  command('mode.test', coil(4), on('mode.test'), {
    effect: 'The engine starts and runs without load until the mode is changed again.',
    inferred: 'The manual names only a test without load. The load may still move if the utility fails meanwhile.',
  }),
  command('engine.emergencyStop', coil(5), on('shutdown.emergencyStop')),
  command('engine.start', coil(6), started, BY_HAND),
  command('engine.stop', coil(7), stopped, BY_HAND),
  command('transfer.toUtility', coil(8), all(onLoad('utility'), not(onLoad('generator'))), BY_HAND),
  command('transfer.toGenerator', coil(9), all(onLoad('generator'), not(onLoad('utility'))), BY_HAND),
];

export const behaviour = (inputs: AmfInputs): Omit<ProfileSpec, 'points' | 'readable' | 'gate'> => ({
  modes: { auto: on('mode.auto'), off: on('mode.off'), manual: on('mode.manual'), test: on('mode.test') },
  sources: SOURCE_KINDS.map((id) => ({
    id,
    kind: id,
    label: SOURCE_NAMES[id],
    live: off(`${id}.dead`),
    onLoad: onLoad(id),
  })),
  engine: [
    { state: 'stopping', when: stopping },
    { state: 'starting', when: any(on('sequence.preheat'), cranking) },
    { state: 'coolingDown', when: on('sequence.coolDown') },
    { state: 'running', when: running(inputs) },
    { state: 'stopped', when: on('generator.dead') },
  ],
  // No register holds the time left.
  steps: [
    { step: 'transferring', when: transferring },
    { step: 'stopping', when: stopping },
    { step: 'preheat', when: on('sequence.preheat') },
    { step: 'cranking', when: cranking },
    { step: 'warmingUp', when: on('sequence.idle') },
    { step: 'transferDelay', when: on('sequence.transferDelay') },
    { step: 'returnDelay', when: on('sequence.returnDelay') },
    { step: 'coolingDown', when: on('sequence.coolDown') },
    { step: 'exercising', when: testing(inputs) },
  ],
  commands: COMMANDS,
});
