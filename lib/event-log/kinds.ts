export const EVENT_KINDS = [
  'modeChanged',
  'transferred',
  'engineStarted',
  'engineStopped',
  'utilityLost',
  'utilityBack',
  'contactLost',
  'contactBack',
] as const;
export type EventKind = (typeof EVENT_KINDS)[number];
