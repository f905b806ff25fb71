// The discrete inputs that guard a write.
import type { Point } from '../../types';
import { bit, group } from '../../vocabulary';
import { STATUS } from '../common';

// prettier-ignore
export const controlFlags = (showsLock: boolean): Point[] =>
  group('Mode', { prefix: 'control', ...STATUS }, {
    remoteEnabled: bit(0, 'Remote control enabled'),
    ...(showsLock && { functionLock: bit(4, 'Panel locked', { help: 'While it is locked, the controller takes no command or setting.' }) }),
  });

/** A model that does not show its lock may still have one: then only exception 0x58 tells. */
export const gateOf = (showsLock: boolean) => ({
  remoteEnabled: 'control.remoteEnabled',
  functionLock: showsLock ? 'control.functionLock' : null,
});
