import type { messages } from '@/lib/messages';
import { cannotFeed, isFeeding, type Circuit, type Feeder } from './circuit';

export type Tone = 'normal' | 'abnormal' | 'critical' | 'unknown';
type Name = keyof typeof messages.diagram.headline;

export interface Situation {
  name: Name;
  tone: Tone;
  /** The label of the source that the headline names. */
  source?: string;
}

function onOneSource(feeder: Feeder, feeders: Feeder[]): Situation {
  const other = feeders.find(({ id }) => id !== feeder.id);
  if (other?.kind === feeder.kind) {
    return { name: 'onNamedSource', tone: feeder.id === 'utility' ? 'normal' : 'abnormal', source: feeder.label };
  }
  if (feeder.kind === 'utility') return { name: 'onUtility', tone: 'normal' };
  const names = { live: 'onGeneratorUtilityLive', dead: 'onGeneratorUtilityDead', unknown: 'onGenerator' } as const;
  return { name: names[other?.power ?? 'unknown'], tone: 'abnormal' };
}

function offLoad({ engine, feeders }: Circuit): Situation {
  if (feeders.some(({ kind, power }) => kind === 'generator' && power === 'live')) {
    return { name: 'runningOffLoad', tone: 'normal' };
  }
  return { name: engine === 'stopped' ? 'atRest' : engine === 'starting' ? 'starting' : 'offLoad', tone: 'normal' };
}

export function situationOf(circuit: Circuit): Situation {
  const { doubt, feeders, gear, load } = circuit;
  if (doubt) return { name: doubt, tone: 'unknown' };

  const [first, second] = feeders.filter(isFeeding);
  if (second) return { name: 'parallel', tone: 'abnormal' };
  if (first) return onOneSource(first, feeders);

  // A standby generator's own bus is dead for most of its life, which says nothing of the building.
  const standsAlone = gear === 'breakers' && feeders.every(({ kind }) => kind === 'generator');
  if (load.power === 'dead' && !standsAlone) return { name: 'dark', tone: 'critical' };

  const generatorsIdle = feeders.filter(({ kind }) => kind === 'generator').every(cannotFeed);
  const utilityLost = feeders.some(({ kind, power }) => kind === 'utility' && power === 'dead');
  if (gear === 'breakers' && generatorsIdle && !utilityLost) return offLoad(circuit);

  return { name: load.power === 'live' ? 'sourceUnknown' : 'unknown', tone: 'unknown' };
}
