import type { Seconds } from '../api/runs';
import type { Nameplate, TestCondition, Verdict } from '../api/test-log';
import { SYSTEM_TYPES } from './choices';
import type { Evidence } from './evidence';
import { amountText, rangeText, restText } from './words';

type Finding = [Verdict, string];

const conditionOf = (key: TestCondition['key'], label: string, [verdict, reason]: Finding): TestCondition => ({
  key,
  label,
  verdict,
  reason,
});

const STARTS: Record<Evidence['start'], Finding> = {
  outage: ['met', 'The utility failed, and the generator took the load.'],
  simulated: ['met', 'A test called for the generator, and it took the load.'],
  engineFirst: ['notMet', 'The engine was started by hand. Starting first and transferring later does not count.'],
  noTransfer: ['notMet', 'The load was never transferred to the generator.'],
  transferUnseen: ['cannotTell', 'No controller saw the load transferred.'],
  unknown: ['cannotTell', 'GenDeck did not see what started the engine.'],
};

export const startCondition = ({ start }: Evidence) =>
  conditionOf('start', 'Started by a real or simulated loss of normal power', STARTS[start]);

// The rule gives no figure for "cold". These are ours, and allow for a block heater.
const COLD = { celsius: 50, restedSeconds: 4 * 3600 };
const WARM = { celsius: 70, restedSeconds: 3600 };

function coldFinding(cold: Evidence['cold']): Finding {
  if ('stated' in cold) {
    if (cold.stated === null) return ['cannotTell', 'It was not entered.'];
    return cold.stated ? ['met', 'Entered as a cold start.'] : ['notMet', 'Entered as a warm start.'];
  }
  const { restedSeconds: rested, coolantCelsius: celsius } = cold;
  const coolant = celsius === null ? '' : `The coolant was at ${amountText(celsius, '°C')}.`;
  if (celsius !== null && celsius >= WARM.celsius) return ['notMet', `${coolant} The engine was still warm.`];
  if (rested && rested.min >= COLD.restedSeconds) {
    return ['met', `The engine had been at rest for at least ${restText(rested.min)}.`];
  }
  if (rested?.max != null && rested.max < WARM.restedSeconds) {
    return ['notMet', `The engine had run only ${restText(rested.max)} before.`];
  }
  if (celsius !== null && celsius <= COLD.celsius) return ['met', coolant];
  const rest = rested ? `It was seen at rest for only ${restText(rested.min)}.` : 'Its rest before was not seen.';
  return ['cannotTell', `${rest} ${coolant || 'There is no coolant reading.'}`];
}

export const coldCondition = ({ cold }: Evidence) => conditionOf('cold', 'Started from cold', coldFinding(cold));

function transferFinding(dark: Seconds | null, type: number | undefined): Finding {
  if (!dark) return ['cannotTell', 'The time without power was not recorded.'];
  const seen = `The load was without power for ${rangeText(dark, 's')}`;
  // With no type, a time is still known to meet every one, or none.
  if (dark.max !== null && dark.max <= (type ?? Math.min(...SYSTEM_TYPES))) return ['met', `${seen}.`];
  if (dark.min > (type ?? Math.max(...SYSTEM_TYPES))) return ['notMet', `${seen}.`];
  return ['cannotTell', type ? `${seen}, which spans the limit.` : `${seen}. No nameplate gives the type.`];
}

export const transferCondition = (darkSeconds: Seconds | null, nameplate: Nameplate | null) =>
  conditionOf(
    'transferTime',
    nameplate
      ? `Load without power for ${nameplate.type} s at most (Type ${nameplate.type})`
      : 'Load without power no longer than its type allows',
    transferFinding(darkSeconds, nameplate?.type),
  );

/** A failure is never a test passed, however long the engine ran first. */
export function failureConditions({ ending }: Evidence): TestCondition[] {
  const failed = (reason: string) => [conditionOf('ending', 'Ran without a failure', ['notMet', reason])];
  if (ending?.ending === 'failedToStart') return failed('The engine failed to start.');
  if (ending?.ending === 'shutdown') return failed(`It shut down: ${ending.shutdowns.join(', ') || 'cause unknown'}.`);
  if (ending?.ending !== 'stoppedOnLoad') return [];
  return [
    conditionOf('ending', 'Ran without a failure', ['cannotTell', 'It stopped on load, with no alarm to say why.']),
  ];
}
