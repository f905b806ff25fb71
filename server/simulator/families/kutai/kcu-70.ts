// What every Kutai controller does on the wire, because the KCU-70 module does it for them.
import { MOST_REGISTERS_A_WRITE } from '@/lib/profiles/kutai/common';
import { MODES, type KnownMode } from '@/lib/profiles/roles';
import type { FixedCommand, Point, Table } from '@/lib/profiles/types';
import { countOf, scaled } from '@/lib/readings/decode';
import { SimulatedController, type ControllerSpec, type Wiring } from '../../controller';
import { FUNCTION, ILLEGAL, Refusal, type Dialect } from '../../modbus/unit';

const REFUSAL = { modeChange: 0x55, write: 0x56, quantity: 0x57, locked: 0x58 };
const DIALECT: Dialect = {
  functions: Object.values(FUNCTION),
  maxRegistersWritten: MOST_REGISTERS_A_WRITE,
  badRegisterCount: REFUSAL.quantity,
};
const PORT_LIMITS = { maxConnections: 3, idleMs: 22_000, partialRequestMs: 1000 };

/** The manual's example reads past the last coil, and gets zeros up to here. */
const COILS_ANSWERED = 16;
const IDENTITY = { fixedCode: 0x5a, running: 0xff, deviceType: 0x0a, usualDeviceNumber: 0x18 };

const knownMode = (name: string | undefined) =>
  MODES.find((mode): mode is KnownMode => mode !== 'unknown' && mode === name);

const modeOf = ({ name }: FixedCommand) => knownMode(/^mode\.(\w+)$/.exec(name)?.[1]);

const isWritable = (point: Point | undefined) =>
  (point?.kind === 'number' || point?.kind === 'code') && point.setting?.writable === true;

function accepts(point: Point | undefined, raw: number): boolean {
  if (point?.kind === 'code') return point.codes.some((code) => code.raw === raw);
  if (point?.kind !== 'number' || !point.setting) return false;
  const value = scaled(countOf(point.encoding, raw, 0), point.scale);
  return value >= point.setting.min && value <= point.setting.max;
}

export abstract class KutaiController extends SimulatedController {
  readonly dialect = DIALECT;
  readonly portLimits = PORT_LIMITS;
  private readonly commandOfCoil = new Map<number, FixedCommand>();

  /** Called with the keys that a client has just written. */
  protected abstract settingsChanged(keys: readonly string[]): void;
  /** Called with the name of each coil command that is accepted. For a mode command, `mode` is already the new one. */
  protected obey?(command: string): void;

  constructor(spec: ControllerSpec, wiring: Wiring) {
    super(spec, wiring);
    const { registers } = this;
    if (registers.hasPoint('settings.moduleAddress')) registers.set('settings.moduleAddress', this.unitId);
    for (const command of registers.profile.commands) {
      if ('write' in command && command.write.table === 'coil') this.commandOfCoil.set(command.write.address, command);
    }
  }

  identify(): Buffer {
    const { name, identity } = this.model;
    const header = Buffer.of(IDENTITY.fixedCode, IDENTITY.running, 0, IDENTITY.deviceType, 0, 0);
    header.writeUInt16BE(this.spec.variant?.deviceNumber ?? IDENTITY.usualDeviceNumber, 4);
    const serial = String(this.plant.spec.seed).padStart(6, '0');
    const firmware = identity.by === 'productName' ? identity.minimumFirmware : 'xx.xx';
    const fields = ['KUTAI Electronics', name, `SIM${serial}`, firmware, `SIMKCU${serial}`, '01.01'];
    return Buffer.concat([header, Buffer.from(fields.map((field) => `${field}\0`).join(''), 'latin1')]);
  }

  override read(table: Table, address: number, count: number): Uint16Array {
    this.showFlags();
    if (table !== 'coil' || address + count > COILS_ANSWERED) return super.read(table, address, count);
    const coils = new Uint16Array(COILS_ANSWERED);
    coils.set(super.read('coil', 0, this.registers.tables.coil.length));
    for (const [coil, command] of this.commandOfCoil) {
      if (modeOf(command)) coils[coil] = Number(modeOf(command) === this.mode);
    }
    return coils.subarray(address, address + count);
  }

  protected takeCoil(address: number, on: boolean): void {
    const command = this.commandOfCoil.get(address);
    if (!command) throw new Refusal(ILLEGAL.address);
    if (!on) throw new Refusal(ILLEGAL.value);
    this.refuseUnlessOpen(REFUSAL.modeChange);
    if (command.needsMode && !command.needsMode.includes(this.mode)) throw new Refusal(REFUSAL.modeChange);
    this.mode = modeOf(command) ?? this.mode;
    this.obey?.(command.name);
  }

  /** All of a write is checked before any of it is kept. */
  protected takeRegisters(address: number, values: readonly number[]): void {
    const { registers } = this;
    const points = values.map((_, offset) => registers.pointAt('holding', address + offset));
    const settings = points.filter((point) => point?.key !== 'mode.register');
    if (!settings.every(isWritable)) throw new Refusal(ILLEGAL.address);
    this.refuseUnlessOpen(settings.length > 0 ? REFUSAL.write : REFUSAL.modeChange);
    if (settings.length > 0 && (this.mode !== 'off' || this.flags.passwordSet)) throw new Refusal(REFUSAL.write);
    if (!values.every((raw, offset) => accepts(points[offset], raw))) throw new Refusal(ILLEGAL.value);

    registers.tables.holding.set(values, address);
    if (settings.length < points.length) {
      this.mode = knownMode(registers.code('mode.register')) ?? this.mode;
      this.obey?.(`mode.${this.mode}`);
    }
    this.settingsChanged(settings.flatMap((point) => point?.key ?? []));
  }

  /** The spec is read each time, as someone may turn a key at the panel. */
  private get flags() {
    const { remoteEnabled = true, locked = false, passwordSet = false } = this.spec;
    return {
      remoteEnabled,
      locked,
      passwordSet: passwordSet && Boolean(this.registers.profile.gate.registers?.password),
    };
  }

  private showFlags(): void {
    const { registers, flags } = this;
    const { gate } = registers.profile;
    if (gate.remoteEnabled) registers.set(gate.remoteEnabled, flags.remoteEnabled);
    if (gate.functionLock) registers.set(gate.functionLock, flags.locked);
    if (gate.registers?.password) registers.set(gate.registers.password, flags.passwordSet);
    registers.set('settings.remoteControl', flags.remoteEnabled ? 'enabled' : 'disabled');
  }

  private refuseUnlessOpen(exception: number): void {
    if (this.flags.locked) throw new Refusal(REFUSAL.locked);
    if (!this.flags.remoteEnabled) throw new Refusal(exception);
  }
}
