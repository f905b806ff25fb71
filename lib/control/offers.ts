import type { CommandOffer, ControlInfo } from '../api/control';
import type { CodePoint, CommandSpec, NumberPoint, Point, Profile, ValuesCommand } from '../profiles/types';
import { perProfile } from '../readings/layout';

interface SettingsCommand extends Omit<ValuesCommand, 'fields' | 'group'> {
  group: 'settings';
  settings: readonly (NumberPoint | CodePoint)[];
}

export type AnyCommand = CommandSpec | SettingsCommand;

const isWritable = (point: Point): point is NumberPoint | CodePoint =>
  'setting' in point && point.setting?.writable === true && point.source.table === 'holding';

/** A profile's own commands, and `settings.write` if it has a writable setting. */
export const commandsOf = perProfile(({ commands, points }): readonly AnyCommand[] => {
  const settings = points.filter(isWritable);
  if (settings.length === 0) return commands;
  const effect = 'The controller stores the new values.';
  return [
    ...commands,
    {
      name: 'settings.write',
      label: 'Write settings',
      group: 'settings',
      effect,
      hazards: [],
      adminOnly: true,
      settings,
    },
  ];
});

export function offerOf(spec: AnyCommand, { gate }: Profile): CommandOffer {
  const guard = 'write' in spec && spec.write.table === 'coil' ? undefined : gate.registers;
  const modes = spec.needsMode?.filter((mode) => guard?.needsMode.includes(mode) ?? true) ?? guard?.needsMode;
  return {
    name: spec.name,
    label: spec.label,
    group: spec.group,
    effect: spec.effect,
    hazards: [...spec.hazards],
    needsMode: modes ? [...modes] : null,
    needs: spec.needs ?? null,
    password: guard?.password ?? null,
    movesLoadTo: spec.movesLoadTo ?? null,
    cuts: [...(spec.cuts ?? [])],
    adminOnly: spec.adminOnly ?? false,
    urgent: spec.urgent ?? false,
    fields: ('fields' in spec ? spec.fields : []).map(({ key, label, unit, min, max, scale, shownBy }) => ({
      key,
      label,
      unit,
      min,
      max,
      step: scale,
      shownBy,
    })),
    inferred: spec.inferred ?? null,
  };
}

export const controlInfoOf = perProfile((profile): ControlInfo => ({
  remoteEnabled: profile.gate.remoteEnabled,
  functionLock: profile.gate.functionLock,
  commands: commandsOf(profile).map((spec) => offerOf(spec, profile)),
}));
