// The HAT820 transfer switch controller, over Modbus RTU.
import { defineModel, off, on, range, type ProfileSpec, type SettledVariant } from '../../vocabulary';
import { alarms } from './alarms';
import { commands } from './commands';
import { measurements } from './measurements';
import { engineOf, sourceOf, stepsOf } from './plant';
import { SIDE_OPTIONS, sidesOf } from './sides';
import { status } from './status';

function build({ options }: SettledVariant): ProfileSpec {
  const sides = sidesOf(options);
  return {
    points: [...measurements(sides), ...status(), ...alarms()],
    readable: [range('holding', 500, 509), range('holding', 1000, 1144)],
    modes: { auto: on('mode.auto'), manual: off('mode.auto') },
    sources: sides.map(sourceOf),
    parallels: true,
    engine: engineOf(sides),
    steps: stepsOf(sides),
    gate: { remoteEnabled: null, functionLock: 'control.functionLock' },
    commands: commands(sides),
  };
}

export const HAT820 = defineModel({
  id: 'hat820',
  name: 'HAT820',
  vendor: 'SmartGen',
  kind: 'switch',
  identity: { by: 'addressMap' },
  maxUnitId: 247,
  options: SIDE_OPTIONS,
  build,
});
