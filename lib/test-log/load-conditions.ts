import type { Nameplate, TestCondition } from '../api/test-log';
import type { Evidence, Piece } from './evidence';
import { type Holding, longestSeconds, type Stage, stretchesOf, verdictOfStages } from './stretches';
import { amountText, minutesText, rangeText } from './words';

export interface LoadStep {
  percent: number;
  minutes: number;
}

const limitOf = ({ ratedKw }: Nameplate, percent: number) => Number(((ratedKw * percent) / 100).toFixed(6));

function carries({ state }: Piece): Holding {
  if (state === 'loaded') return 'yes';
  return state === 'idle' ? 'no' : 'unknown';
}

function reaches(piece: Piece, limitKw: number | null): Holding {
  if (piece.state === 'idle') return 'no';
  // kW is never more than kVA, so kVA can prove a miss, and nothing else.
  const ceiling = piece.kw ?? piece.kva;
  if (piece.state === 'gap' || limitKw === null || !ceiling) return 'unknown';
  if (ceiling.max < limitKw) return 'no';
  if (ceiling.min < limitKw) return 'partly';
  return piece.kw ? 'yes' : 'unknown';
}

function reachesOrIsHot(piece: Piece, limitKw: number, minCelsius: number): Holding {
  const byLoad = reaches(piece, limitKw);
  if (byLoad === 'yes' || piece.state === 'idle') return byLoad;
  if (piece.exhaustCelsius == null) return 'unknown';
  return piece.exhaustCelsius >= minCelsius ? 'yes' : byLoad;
}

const stageOf = ({ pieces, slack }: Evidence, minutes: number, holds: (piece: Piece) => Holding): Stage => ({
  minutes,
  stretches: stretchesOf(
    pieces.map((piece) => ({ ...piece, holding: holds(piece) })),
    slack,
  ),
});

function timeDoubt({ pieces, slack }: Evidence): string {
  if (pieces.some(({ state }) => state === 'gap')) return 'Monitoring has a gap, so it may not have been continuous.';
  if (slack.beforeMs + slack.afterMs === Infinity) return 'Its start or its end was not seen.';
  return 'Polling cannot place that on one side of the limit.';
}

export function durationCondition(evidence: Evidence, minutes: number): TestCondition {
  const stage = stageOf(evidence, minutes, carries);
  const verdict = verdictOfStages([stage]);
  const longest = longestSeconds(stage.stretches);
  let reason = `It carried load for ${minutesText(longest)} without a break, cool-down not counted.`;
  if (longest.max === 0) reason = 'It carried no load.';
  if (verdict === 'cannotTell') {
    reason = evidence.pieces.some(({ state }) => state === 'perhapsLoaded')
      ? 'It ran, but no controller shows that it carried load throughout.'
      : `${reason} ${timeDoubt(evidence)}`;
  }
  return { key: 'duration', label: `${minutes} continuous minutes on load`, verdict, reason };
}

function measured(pieces: Piece[], quantity: 'kw' | 'kva') {
  const spreads = pieces.flatMap((piece) => (piece.state === 'idle' ? [] : (piece[quantity] ?? [])));
  if (spreads.length === 0) return null;
  return { min: Math.min(...spreads.map(({ min }) => min)), max: Math.max(...spreads.map(({ max }) => max)) };
}

export function estimateText(kva: { min: number; max: number }, powerFactor: number): string {
  const range = rangeText({ min: kva.min * powerFactor, max: kva.max * powerFactor }, 'kW');
  return `${range} at the entered power factor of ${powerFactor}`;
}

function loadReason(evidence: Evidence, nameplate: Nameplate | null, stage: Stage): string {
  const verdict = verdictOfStages([stage]);
  const longest = longestSeconds(stage.stretches);
  if (verdict === 'notMet' && evidence.pieces.every(({ state }) => state === 'idle')) return 'It carried no load.';
  const [kw, kva] = [measured(evidence.pieces, 'kw'), measured(evidence.pieces, 'kva')];
  if (verdict === 'notMet' && verdictOfStages([stageOf(evidence, stage.minutes, carries)]) === 'notMet') {
    return `It did not carry any load for ${stage.minutes} minutes.`;
  }
  if (!nameplate) return 'No nameplate gives the rated kW.';
  if (kw) {
    const held = longest.max === 0 ? 'never reached this' : `held this for ${minutesText(longest)}`;
    const doubt = verdict === 'cannotTell' ? ` ${timeDoubt(evidence)}` : '';
    return `The load was ${rangeText(kw, 'kW')}, and ${held}.${doubt}`;
  }
  if (!kva) return 'No controller measured kW or kVA, and current alone does not give kW.';
  const load = `The load was ${rangeText(kva, 'kVA')}`;
  if (verdict === 'notMet') return `${load}. kW is never more than kVA, so it fell short.`;
  const estimate = nameplate.powerFactor ? ` An estimate only: ${estimateText(kva, nameplate.powerFactor)}.` : '';
  return `${load}, but no controller measured kW.${estimate}`;
}

function labelOf({ percent, minutes }: LoadStep, nameplate: Nameplate | null): string {
  const limit = nameplate ? ` (${amountText(limitOf(nameplate, percent), 'kW')})` : '';
  return `${percent}% of nameplate${limit} or more for ${minutes} minutes`;
}

/** A condition for each step. One that held by itself must also have come straight after those before it. */
export function stepConditions(evidence: Evidence, nameplate: Nameplate | null, steps: LoadStep[]): TestCondition[] {
  const stages: Stage[] = [];
  return steps.map((step, index) => {
    const limitKw = nameplate && limitOf(nameplate, step.percent);
    const stage = stageOf(evidence, step.minutes, (piece) => reaches(piece, limitKw));
    const alone = verdictOfStages([stage]);
    const isLinked = verdictOfStages(stages) !== 'notMet';
    stages.push(stage);
    const verdict = isLinked ? verdictOfStages(stages) : alone;
    const order = verdict === 'notMet' ? 'That did not follow' : 'It is not certain that this followed';
    return {
      key: steps.length > 1 ? 'step' : 'load',
      label: `${index > 0 ? 'Then ' : ''}${labelOf(step, nameplate)}`,
      verdict,
      reason: `${loadReason(evidence, nameplate, stage)}${verdict === alone ? '' : ` ${order} the full step before it.`}`,
    };
  });
}

/** The maker's minimum exhaust temperature may stand in for the load. */
export function monthlyLoadConditions(
  evidence: Evidence,
  nameplate: Nameplate | null,
  step: LoadStep,
): TestCondition[] {
  const conditions = stepConditions(evidence, nameplate, [step]);
  const minCelsius = nameplate?.minExhaustCelsius;
  if (!nameplate || !minCelsius) return conditions;
  const limitKw = limitOf(nameplate, step.percent);
  const verdict = verdictOfStages([
    stageOf(evidence, step.minutes, (piece) => reachesOrIsHot(piece, limitKw, minCelsius)),
  ]);
  const exhaust = verdict === 'met' ? 'The exhaust was hot enough.' : 'The exhaust temperature was not recorded.';
  return conditions.map((byLoad) => ({
    ...byLoad,
    label: `${byLoad.label}, or exhaust at ${amountText(minCelsius, '°C')} or more`,
    verdict,
    reason: verdict === byLoad.verdict ? byLoad.reason : `${byLoad.reason} ${exhaust}`,
  }));
}
