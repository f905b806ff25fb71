// The quantities that SmartGen's controllers share.
import type { Unit } from '../roles';
import { i16, i32, u16 } from '../vocabulary';

const NO_DATA = [32766, 32767];
const NO_DATA_NOTE = '32766 and 32767 are taken to mean no data, as on sibling models.';

export const LOW_WORD_FIRST = 'The low word is taken to come first, as on sibling models.';

export const volts = i16({ unit: 'V' });
export const directVolts = i16({ unit: 'V', scale: 0.1 });
export const degrees = i16({ unit: '°', scale: 0.1 });
export const amps = u16({ unit: 'A', scale: 0.1 });
export const percent = i16({ unit: '%', scale: 0.1 });
export const powerFactor = i16({ scale: 0.01 });
export const seconds = u16({ unit: 's' });
export const plain = u16();

/** Power or energy: tenths, over two registers. */
export const wide = (unit: Unit) => i32({ unit, scale: 0.1, inferred: LOW_WORD_FIRST });

/** A sensor or ECU register. */
export const sensed = (unit?: Unit) => i16({ unit, absent: NO_DATA, inferred: NO_DATA_NOTE });
export const sensedVolts = i16({ unit: 'V', scale: 0.1, absent: NO_DATA, inferred: NO_DATA_NOTE });
export const sensedTenths = (unit?: Unit) => u16({ unit, scale: 0.1, absent: NO_DATA, inferred: NO_DATA_NOTE });
