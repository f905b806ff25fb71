// What the ATS-PLC's bits say about the plant, and its commands.
import type { SourceKind } from '../../roles';
import type { Condition } from '../../types';
import { all, any, anyOn, clockCommand, coil, command, modeCommand, not, off, on } from '../../vocabulary';
import type { ProfileSpec } from '../../vocabulary';
import { GENERATOR, isDead, isLive, UTILITY } from '../ats/sources';
import { CLOCK_PARTS } from './settings';

const during = (stage: string) => anyOn(`sequence.${stage}`, `test.${stage}`, `exercise.${stage}`);
const transferring = anyOn('utility.transferring', 'generator.transferring');
const sequencing = anyOn('mode.auto', 'mode.test');

/** A button tells where the load is only once the switch has obeyed it. */
const manuallyOn = (id: SourceKind): Condition =>
  any(
    on(`manual.${id}On`),
    all(on(`manual.${id}Chosen`), not(anyOn(`${id}.transferring`, `${id}.transferFailed`, `${id}.closeFailed`))),
  );

// No bit gives the switch's position in every mode, and none does in Off or while programming.
const onUtility = any(
  all(on('mode.auto'), anyOn('sequence.onUtility', 'exercise.withoutLoad')),
  all(on('mode.test'), on('test.onUtility')),
  all(on('mode.manual'), manuallyOn('utility')),
);

const onGenerator = any(
  all(on('mode.auto'), anyOn('sequence.onGenerator', 'exercise.withLoad')),
  all(on('mode.test'), on('test.onGenerator')),
  all(on('mode.manual'), manuallyOn('generator')),
  all(sequencing, on('sequence.returnDelay')),
);

const positionKnown = any(onUtility, onGenerator);
const generatorUnloaded = all(
  sequencing,
  any(during('startDelay'), during('waitingForGenerator'), during('transferDelay'), on('sequence.coolDown')),
);

const IN_MANUAL = { needsMode: ['manual'] } as const;
const IN_TEST = { needsMode: ['test'] } as const;
/** The generator's own controller may cool the engine first. */
const STOP_SHOWS_WITHIN_MS = 90_000;

/** The manual does not say that the start signal outlives a change of mode, so the dialog warns that it may not. */
const MAY_STOP_ENGINE = {
  cuts: ['generator'],
  inferred: 'The manual does not say whether a running engine keeps running. Expect it to stop.',
} as const;

export const BEHAVIOUR: Pick<ProfileSpec, 'modes' | 'sources' | 'engine' | 'steps' | 'commands'> = {
  modes: {
    auto: on('mode.auto'),
    off: on('mode.off'),
    manual: on('mode.manual'),
    test: on('mode.test'),
    program: on('mode.program'),
  },
  sources: [
    { ...UTILITY, live: isLive(UTILITY), onLoad: onUtility, onLoadKnownWhen: positionKnown },
    {
      ...GENERATOR,
      live: isLive(GENERATOR),
      onLoad: onGenerator,
      onLoadKnownWhen: any(positionKnown, generatorUnloaded),
    },
  ],
  // A switch sees the engine only through the generator's output.
  engine: [
    { state: 'starting', when: during('waitingForGenerator') },
    { state: 'starting', when: all(on('mode.manual'), on('manual.startChosen'), isDead(GENERATOR)) },
    { state: 'coolingDown', when: all(on('sequence.coolDown'), isLive(GENERATOR)) },
    { state: 'running', when: isLive(GENERATOR) },
    { state: 'stopped', when: isDead(GENERATOR) },
  ],
  steps: [
    { step: 'transferring', when: transferring },
    { step: 'startDelay', when: during('startDelay') },
    { step: 'waitingForGenerator', when: during('waitingForGenerator') },
    { step: 'transferDelay', when: during('transferDelay') },
    { step: 'returnDelay', when: on('sequence.returnDelay') },
    { step: 'coolingDown', when: on('sequence.coolDown') },
    { step: 'exercising', when: anyOn('exercise.withLoad', 'exercise.withoutLoad') },
  ],
  commands: [
    modeCommand('auto', coil(2), on('mode.auto')),
    modeCommand('off', coil(3), on('mode.off')),
    command('mode.manual', coil(4), on('mode.manual'), { ...MAY_STOP_ENGINE, hazards: ['unprotects', 'dropsLoad'] }),
    command('mode.test', coil(5), on('mode.test'), {
      ...MAY_STOP_ENGINE,
      hazards: ['startsEngine', 'movesLoad', 'dropsLoad'],
      effect: 'The controller waits to be told whether to test with or without load.',
    }),
    command('transfer.toUtility', coil(6), all(onUtility, not(onGenerator)), IN_MANUAL),
    command('transfer.toGenerator', coil(7), all(onGenerator, not(onUtility)), IN_MANUAL),
    command('engine.start', coil(8), all(on('manual.startChosen'), isLive(GENERATOR)), IN_MANUAL),
    command('engine.stop', coil(9), all(off('manual.startChosen'), isDead(GENERATOR)), {
      ...IN_MANUAL,
      cuts: ['generator'],
      showsWithinMs: STOP_SHOWS_WITHIN_MS,
      effect: 'The switch withdraws its start signal, and the generator’s own controller stops the engine.',
    }),
    command('test.withLoad', coil(10), on('test.withLoadChosen'), IN_TEST),
    // Chosen during a test with load, it sends the load back.
    command('test.withoutLoad', coil(11), on('test.withoutLoadChosen'), {
      ...IN_TEST,
      hazards: ['startsEngine', 'movesLoad'],
    }),
    clockCommand({ parts: CLOCK_PARTS, sunday: 7, firstYear: 0 }),
  ],
};
