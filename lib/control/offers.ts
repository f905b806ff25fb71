import type { CommandOffer, ControlInfo } from '../api/control';
import type { CommandSpec, Profile } from '../profiles/types';

export const offerOf = ({ name, label, hazards, needsMode }: CommandSpec): CommandOffer => ({
  name,
  label,
  hazards: [...hazards],
  needsMode: needsMode ? [...needsMode] : null,
});

export const controlInfoOf = ({ gate, commands }: Profile): ControlInfo => ({
  remoteEnabled: gate.remoteEnabled,
  functionLock: gate.functionLock,
  commands: commands.map(offerOf),
});
