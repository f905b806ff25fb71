// The plant's measurements, put into whichever points of a model have their roles.
import type { SourceId } from '@/lib/profiles/roles';
import type { PhysicalPlant } from './plant/plant';
import type { Registers } from './registers';

const SERVICE_INTERVAL_HOURS = 250;
const PHASES = [
  { index: 0, line: 'l1', pair: 'l1l2' },
  { index: 1, line: 'l2', pair: 'l2l3' },
  { index: 2, line: 'l3', pair: 'l3l1' },
] as const;

function showSource(registers: Registers, plant: PhysicalPlant, source: SourceId): void {
  const { volts, hertz } = plant.supply(source);
  const { kw, kvar, kva, factor, amps } = plant.draw(source);
  for (const { index, line, pair } of PHASES) {
    registers.measure(`${source}.voltage.${pair}`, volts[index]);
    registers.measure(`${source}.voltage.${line}n`, volts[index] / Math.sqrt(3));
    registers.measure(`${source}.current.${line}`, amps[index]);
  }
  registers.measure(`${source}.frequency`, hertz);
  registers.measure(`${source}.power.active`, kw);
  registers.measure(`${source}.power.reactive`, kvar);
  registers.measure(`${source}.power.apparent`, kva);
  registers.measure(`${source}.power.factor`, factor);
  registers.measure(`${source}.power.percent`, (100 * kw) / plant.engine.ratedKw);
}

export function showSources(registers: Registers, plant: PhysicalPlant): void {
  for (const source of plant.sources) showSource(registers, plant, source);
}

export function showEngine(registers: Registers, { engine, engineRpm }: PhysicalPlant): void {
  const { runHours, starts, energyKwh, fuelPercent } = engine.record;
  registers.measure('engine.speed', engineRpm);
  registers.measure('engine.battery', engine.batteryVolts);
  registers.measure('engine.charger', engine.alternatorVolts);
  registers.measure('engine.coolant', engine.coolantCelsius);
  const inPsi = registers.profile.points.some(({ role, unit }) => role === 'engine.oilPressure' && unit === 'psi');
  registers.measure('engine.oilPressure', inPsi ? engine.oilPsi : engine.oilKpa);
  registers.measure('engine.fuelLevel', fuelPercent);
  // The counters are 16 bits wide, and wrap.
  registers.measure('engine.runHours', runHours % 0x10000);
  registers.measure('engine.starts', starts % 0x10000);
  registers.measure('engine.hoursToService', SERVICE_INTERVAL_HOURS - (runHours % SERVICE_INTERVAL_HOURS));
  registers.measure('generator.energy', energyKwh);
}
