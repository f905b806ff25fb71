import type { messages } from '@/lib/messages';
import { cannotFeed, isFeeding, isLostUtility, type Circuit, type Feeder } from './circuit';

export type Tone = 'normal' | 'neutral' | 'abnormal' | 'critical' | 'unknown';
type Name = keyof typeof messages.diagram.headline;

export interface Situation {
  name: Name;
  tone: Tone;
  /** The label of the source that the headline names. */
  source?: string;
}

function onOneSource(feeder: Feeder, feeders: Feeder[]): Situation {
  const isOffGrid = feeders.every(({ kind }) => kind === 'generator');
  const other = feeders.find(({ id }) => id !== feeder.id);
  if (other?.kind === feeder.kind) {
    const isUsual = isOffGrid || feeder.id === 'utility';
    return { name: 'onNamedSource', tone: isUsual ? 'normal' : 'abnormal', source: feeder.label };
  }
  if (isOffGrid) return { name: 'onGenerator', tone: 'normal' };
  if (feeder.kind === 'utility') return { name: 'onUtility', tone: 'normal' };
  if (other && isLostUtility(other)) return { name: 'onGeneratorUtilityDead', tone: 'abnormal' };
  return { name: other?.power === 'live' ? 'onGeneratorUtilityLive' : 'onGenerator', tone: 'abnormal' };
}

function offLoad({ engine, feeders }: Circuit): Situation {
  if (feeders.some(({ kind, power }) => kind === 'generator' && power === 'live')) {
    return { name: 'runningOffLoad', tone: 'neutral' };
  }
  return { name: engine === 'stopped' ? 'atRest' : engine === 'starting' ? 'starting' : 'offLoad', tone: 'neutral' };
}

export function situationOf(circuit: Circuit): Situation {
  const { doubt, feeders, gear, load } = circuit;
  if (doubt) return { name: doubt, tone: 'unknown' };

  const [first, second] = feeders.filter(isFeeding);
  if (second) return { name: 'parallel', tone: 'abnormal' };
  if (first?.unfit) return { name: 'poorSupply', tone: 'critical' };
  if (first) return onOneSource(first, feeders);
  if (load.power === 'dead') return { name: 'dark', tone: 'critical' };

  // A generator's controller often sees little of the building, and is then described by what it does see.
  const generators = feeders.filter(({ kind }) => kind === 'generator');
  if (gear === 'breakers' && generators.length > 0 && !feeders.some(isLostUtility)) {
    if (generators.every(cannotFeed)) return offLoad(circuit);
    if (generators.some(({ power }) => power === 'live')) return { name: 'running', tone: 'neutral' };
  }
  return { name: load.power === 'live' ? 'sourceUnknown' : 'unknown', tone: 'unknown' };
}
