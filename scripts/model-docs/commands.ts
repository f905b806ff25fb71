import type { CommandSpec, Hazard, Profile } from '@/lib/profiles/types';
import { code, escaped, list, table } from './markdown';
import { addressText } from './points';

const HAZARD_TEXT: Record<Hazard, string> = {
  startsEngine: 'may start the engine',
  movesLoad: 'may move the load',
  dropsLoad: 'may drop the load',
  unprotects: 'leaves the load unprotected',
};

function writeText(command: CommandSpec): string {
  if ('clock' in command) return 'The clock registers';
  if ('fields' in command) return command.fields.map(({ address }) => `HR ${address}`).join(', ');
  const { write } = command;
  return `${addressText(write)} = ${write.table === 'coil' ? (write.on ? 'on' : 'off') : write.values.join(', ')}`;
}

function conditions(command: CommandSpec): string {
  const parts = [
    command.needsMode && `in ${command.needsMode.join(' or ')} mode`,
    command.adminOnly && 'administrators only',
    ...command.hazards.map((hazard) => HAZARD_TEXT[hazard]),
    'confirmedBy' in command && command.confirmedBy === null && 'cannot be read back',
  ];
  return parts.filter(Boolean).join('; ');
}

export const commandTable = (commands: readonly CommandSpec[]) =>
  table(
    ['Command', 'Writes', 'Effect', 'Notes'],
    commands.map((command) => [code(command.name), writeText(command), escaped(command.effect), conditions(command)]),
  );

export function gateList({ gate: { remoteEnabled, functionLock, registers } }: Profile): string {
  const checks = [
    'Remote control is allowed for the device in GenDeck, and the controller proves to be this model.',
    remoteEnabled ? `${code(remoteEnabled)} is on.` : 'The controller has no flag for remote control to check.',
    functionLock ? `${code(functionLock)} is off.` : 'The controller has no lock flag to check.',
  ];
  if (registers?.needsMode.length)
    checks.push(`For settings and the clock, the mode is ${registers.needsMode.join(' or ')}.`);
  if (registers?.password) checks.push(`For settings and the clock, ${code(registers.password)} is off.`);
  return list(checks);
}
