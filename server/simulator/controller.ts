import { requireModel } from '@/lib/profiles';
import type { KnownMode } from '@/lib/profiles/roles';
import type { Model, PointValue, Table, Variant } from '@/lib/profiles/types';
import type { PortLimits } from './modbus/server';
import { ILLEGAL, Refusal, type Dialect, type ModbusUnit } from './modbus/unit';
import type { PhysicalPlant } from './plant/plant';
import { Registers } from './registers';
import type { EngineSequence } from './sequences/engine';
import type { TransferDelay } from './sequences/transfer';

/** How a controller was commissioned. */
export interface ControllerSpec {
  model: string;
  /** 1 if left out. */
  unitId?: number;
  variant?: Variant;
  /** In seconds, and in words that fit every family. */
  delays?: Partial<Record<TransferDelay, number>>;
  /** By point key, in the points' units. */
  settings?: Readonly<Record<string, PointValue>>;
  /** On if left out. Only for families that have such a switch. */
  remoteEnabled?: boolean;
  locked?: boolean;
  /** Only for models whose settings a password can guard. */
  passwordSet?: boolean;
  /** Answers every read and write with this Modbus exception, as a KCU-70 that has lost its controller gives 0x51. */
  exception?: number;
}

/** What a controller is connected to. */
export interface Wiring {
  plant: PhysicalPlant;
  engineSequence: EngineSequence;
  /** A separate transfer switch moves the load and gives the start signal. */
  hasSwitch: boolean;
}

/** A family adds behaviour. Registers are filled only when read, so time that nobody watches is cheap. */
export abstract class SimulatedController implements ModbusUnit {
  abstract readonly dialect: Dialect;
  abstract readonly portLimits: PortLimits;
  readonly model: Model;
  readonly unitId: number;
  readonly registers: Registers;
  /** Starts as the spec's, and may be changed at any time. */
  exception: number | undefined;
  protected readonly plant: PhysicalPlant;
  protected mode: KnownMode = 'auto';
  /** How far its clock has been set from local time. */
  protected clockErrorMs = 0;
  private shownAtMs: number | null = null;

  constructor(
    readonly spec: ControllerSpec,
    { plant }: Wiring,
  ) {
    this.model = requireModel(spec.model);
    this.unitId = spec.unitId ?? 1;
    this.exception = spec.exception;
    this.plant = plant;
    this.registers = new Registers(this.model.profile(spec.variant));
    for (const [key, value] of Object.entries(spec.settings ?? {})) this.registers.set(key, value);
  }

  /** Nothing is counting down, so time may pass in long steps. */
  abstract get settled(): boolean;
  abstract step(elapsedMs: number): void;
  /** Puts the present state into the registers. */
  protected abstract show(): void;
  protected abstract takeCoil(address: number, on: boolean): void;
  protected abstract takeRegisters(address: number, values: readonly number[]): void;

  read(table: Table, address: number, count: number): Uint16Array {
    this.refuseIfFailed();
    if (!this.registers.has(table, address, count)) throw new Refusal(ILLEGAL.address);
    this.refresh();
    return this.registers.tables[table].subarray(address, address + count);
  }

  writeCoil(address: number, on: boolean): void {
    this.refuseIfFailed();
    this.takeCoil(address, on);
    this.shownAtMs = null;
  }

  writeRegisters(address: number, values: readonly number[]): void {
    this.refuseIfFailed();
    // A write to part of the clock or of a counter is joined to the present value of the rest.
    this.refresh();
    this.takeRegisters(address, values);
    this.shownAtMs = null;
  }

  /** Its UTC fields are what the panel shows. */
  protected get clock(): Date {
    return new Date(this.plant.localMs + this.clockErrorMs);
  }

  private refuseIfFailed(): void {
    if (this.exception !== undefined) throw new Refusal(this.exception);
  }

  private refresh(): void {
    if (this.shownAtMs === this.plant.nowMs) return;
    this.shownAtMs = this.plant.nowMs;
    for (const mode of Object.keys(this.registers.profile.modes)) {
      // Some models show a mode only by the absence of another.
      if (this.registers.hasPoint(`mode.${mode}`)) this.registers.set(`mode.${mode}`, mode === this.mode);
    }
    this.show();
  }
}
