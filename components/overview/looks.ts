import {
  Cable,
  Hourglass,
  type LucideIcon,
  ShieldAlert,
  ShieldCheck,
  ShieldQuestion,
  ShieldX,
  WifiOff,
} from 'lucide-react';
import type { Condition } from '@/lib/overview/kinds';
import { LOOKS } from '../fleet/badges';
import type { Tone } from '../ui/tone';

const CONDITION_LOOKS: Record<Condition, { tone: Tone; icon: LucideIcon }> = {
  noPower: LOOKS.loadDead,
  utilityLost: LOOKS.utilityLost,
  notReady: { tone: 'shutdown', icon: ShieldX },
  unknown: { tone: 'trip', icon: ShieldQuestion },
  onGenerator: LOOKS.onGenerator,
  atRisk: { tone: 'warning', icon: ShieldAlert },
  checking: { tone: 'neutral', icon: Hourglass },
  ready: { tone: 'energised', icon: ShieldCheck },
  noDevices: { tone: 'neutral', icon: Cable },
};

export const lookOf = (condition: Condition, stale: boolean) =>
  stale ? { tone: 'neutral' as const, icon: WifiOff } : CONDITION_LOOKS[condition];
