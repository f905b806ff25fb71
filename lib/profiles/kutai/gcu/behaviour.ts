// What a GCU's bits say about its generator. It sees neither the utility nor the transfer switch.
import { above, any, anyOn, coil, command, not, on, type ProfileSpec } from '../../vocabulary';

/** Above what a resting alternator picks up, and far below any rated voltage. */
const LIVE_VOLTS = 50;

const live = above('generator.voltageL1L2', LIVE_VOLTS);
const stopping = anyOn('sequence.stopping', 'sequence.stoppingOnFault');

export const RUNNING = any(anyOn('engine.running', 'sequence.idle', 'sequence.coolDown'), live);

export const BEHAVIOUR: Omit<ProfileSpec, 'points' | 'readable' | 'gate'> = {
  modes: { auto: on('mode.auto'), off: on('mode.off'), manual: on('mode.manual') },
  sources: [{ id: 'generator', kind: 'generator', label: 'Generator', live, onLoad: null }],
  engine: [
    { state: 'stopping', when: stopping },
    { state: 'starting', when: anyOn('sequence.preheat', 'sequence.cranking') },
    { state: 'coolingDown', when: on('sequence.coolDown') },
    { state: 'running', when: RUNNING },
    { state: 'stopped', when: not(RUNNING) },
  ],
  // No register holds the time left.
  steps: [
    { step: 'stopping', when: stopping },
    { step: 'preheat', when: on('sequence.preheat') },
    { step: 'cranking', when: on('sequence.cranking') },
    { step: 'warmingUp', when: on('sequence.idle') },
    { step: 'coolingDown', when: on('sequence.coolDown') },
  ],
  // A transfer switch that is waiting for the generator moves the load as soon as the engine runs.
  commands: [
    command('mode.auto', coil(1), on('mode.auto'), {
      hazards: ['startsEngine', 'movesLoad', 'dropsLoad'],
      effect: 'The engine runs while the remote start signal is on, and stops while it is off.',
    }),
    command('mode.off', coil(2), on('mode.off')),
    command('mode.manual', coil(3), on('mode.manual'), {
      hazards: ['startsEngine', 'movesLoad'],
      effect: 'The engine starts at once, and runs until the mode is changed again.',
      inferred: 'A GCU has no start command, so Manual is taken to start the engine.',
    }),
  ],
};
