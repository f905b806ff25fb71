import type { Device } from '../api/fleet';
import { requireModel } from '../profiles';
import type { Column } from './columns';
import { pairsText } from './text';

/** All of a device that a file can set. */
export type DeviceFields = Pick<
  Device,
  'name' | 'model' | 'link' | 'unitId' | 'pollIntervalMs' | 'timeoutMs' | 'controlEnabled' | 'options' | 'pointNames'
>;

export type Cells = Partial<Record<Column, string | number>>;

/** A device as a file holds it. */
export const cellsOf = ({ link, ...device }: DeviceFields): Cells => ({
  name: device.name,
  model: requireModel(device.model).name,
  ...(link.type === 'serial'
    ? { host: link.path, 'baud rate': link.baudRate, parity: link.parity, 'stop bits': link.stopBits }
    : { host: link.host, port: link.port }),
  unit: device.unitId,
  'link type': link.type,
  'poll interval (ms)': device.pollIntervalMs,
  'timeout (ms)': device.timeoutMs,
  control: device.controlEnabled ? 'yes' : 'no',
  options: pairsText(device.options),
  'input names': pairsText(device.pointNames),
});
