/** How a site stands, worst first. What is happening now comes before what would go wrong in an outage. */
export const CONDITIONS = [
  'noPower',
  'utilityLost',
  'notReady',
  'unknown',
  'onGenerator',
  'atRisk',
  'checking',
  'ready',
  'noDevices',
] as const;
export type Condition = (typeof CONDITIONS)[number];

export const needsAttention = (condition: Condition) => CONDITIONS.indexOf(condition) < CONDITIONS.indexOf('checking');

/** `offGrid` is a generator where that is normal. `unseen` is a site whose controllers cannot see what feeds it. */
export const SUPPLIES = ['none', 'generator', 'offGrid', 'utility', 'unseen', 'unknown'] as const;
export type Supply = (typeof SUPPLIES)[number];

export const FILTERS = ['outage', 'notReady', 'atRisk', 'notInAuto', 'offline', 'alarms'] as const;
export type Filter = (typeof FILTERS)[number];
