import type { KnownMode } from '../roles';
import type { CommandSpec, Condition, Hazard, Write } from '../types';

type CommandedMode = Exclude<KnownMode, 'program'>;

const MODE_COMMANDS: Record<CommandedMode, { label: string; hazards: readonly Hazard[] }> = {
  // With the utility dead, Auto starts the engine and transfers at once.
  auto: { label: 'Auto', hazards: ['startsEngine', 'movesLoad'] },
  // A generator that is carrying the load stops.
  off: { label: 'Off', hazards: ['unprotects', 'dropsLoad'] },
  manual: { label: 'Manual', hazards: ['unprotects'] },
  test: { label: 'Test', hazards: ['startsEngine', 'movesLoad'] },
};

export const coil = (address: number, on = true): Write => ({ table: 'coil', address, on });

export const modeCommand = (mode: CommandedMode, write: Write, confirmedBy: Condition): CommandSpec => ({
  name: `mode.${mode}`,
  ...MODE_COMMANDS[mode],
  write,
  confirmedBy,
});
