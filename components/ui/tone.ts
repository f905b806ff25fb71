export const TONES = {
  neutral: 'bg-sunken text-muted',
  accent: 'bg-accent-soft text-accent',
  energised: 'bg-energised-soft text-energised',
  warning: 'bg-warning-soft text-warning',
  trip: 'bg-trip-soft text-trip',
  shutdown: 'bg-shutdown-soft text-shutdown',
  simulated: 'bg-simulated-soft text-simulated',
};
export type Tone = keyof typeof TONES;
