/** Worst first. Doubt about whether a site works at all is worse than a known risk. */
export const READINESS = ['notReady', 'unknown', 'atRisk', 'ready'] as const;
export type ReadinessStatus = (typeof READINESS)[number];

/** Worst first. */
export const CHECK_STATUSES = ['notReady', 'atRisk', 'cannotTell', 'ok', 'notReported'] as const;
export type CheckStatus = (typeof CHECK_STATUSES)[number];

export const CHECKS = [
  'contact',
  'mode',
  'alarms',
  'maintenance',
  'battery',
  'batteryTrend',
  'fuel',
  'startTime',
  'service',
  'lastTest',
  'clock',
] as const;
export type CheckName = (typeof CHECKS)[number];
