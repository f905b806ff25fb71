import type { Table } from '@/lib/profiles/types';

export const FUNCTION = {
  readCoils: 1,
  readDiscrete: 2,
  readHolding: 3,
  readInput: 4,
  writeCoil: 5,
  writeRegister: 6,
  writeRegisters: 16,
  identify: 17,
} as const;

export const ILLEGAL = { function: 0x01, address: 0x02, value: 0x03 } as const;

/** Thrown by a unit to answer with a Modbus exception. */
export class Refusal extends Error {
  constructor(readonly exception: number) {
    super(`Modbus exception 0x${exception.toString(16)}`);
  }
}

/** How a family departs from plain Modbus. */
export interface Dialect {
  functions: readonly number[];
  maxRegistersWritten: number;
  /** The exception for a request of no registers, or too many. */
  badRegisterCount: number;
}

/** What answers at one unit id, on any kind of link. */
export interface ModbusUnit {
  readonly dialect: Dialect;
  /** A coil or discrete input is 0 or 1. */
  read(table: Table, address: number, count: number): Uint16Array;
  writeCoil(address: number, on: boolean): void;
  writeRegisters(address: number, values: readonly number[]): void;
  /** The data of the reply to function 17. */
  identify?(): Buffer;
}
