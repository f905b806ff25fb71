import type { ControllerSpec } from '../../controller';

/** `panel` changes nothing that a register shows. */
export type Key =
  | 'start'
  | 'stop'
  | 'fastStop'
  | 'auto'
  | 'manual'
  | 'mute'
  | 'panel'
  | 'toggleUtility'
  | 'toggleGenerator'
  | 'openGenerator'
  | 'closeGenerator';

export type KeyOfCoil = Partial<Record<number, Key>>;

const BREAKER_KEYS: Partial<Record<string, KeyOfCoil>> = {
  openClose: { 5: 'openGenerator', 6: 'closeGenerator' },
  closeOpen: { 5: 'closeGenerator', 6: 'openGenerator' },
};

/** Coils 5 and 6 mean what the model's option says, or else what both manuals list first. */
export const hgmKeys = ({ variant }: ControllerSpec, panelCoils: readonly number[]): KeyOfCoil => ({
  ...{ 0: 'start', 1: 'stop', 3: 'auto', 4: 'manual', 12: 'mute', 15: 'fastStop' },
  ...(BREAKER_KEYS[variant?.options?.breakerKeys ?? ''] ?? { 5: 'toggleUtility', 6: 'toggleGenerator' }),
  ...Object.fromEntries(panelCoils.map((coil) => [coil, 'panel' as const])),
});
