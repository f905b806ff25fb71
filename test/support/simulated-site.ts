import { DeviceImage } from '@/lib/readings/image';
import { plantOf } from '@/lib/readings/plant';
import type { SimulatedController } from '@/server/simulator/controller';
import { answer } from '@/server/simulator/modbus/pdu';
import { SimulatedSite, type SiteSpec } from '@/server/simulator/site';

/** A 220 V, 60 Hz site at noon on Monday 5 January 2026. */
export const simulatedSite = (spec: Partial<SiteSpec> & Pick<SiteSpec, 'controllers'>) =>
  new SimulatedSite({
    seed: 1,
    startMs: Date.UTC(2026, 0, 5, 12),
    utcOffsetMs: 0,
    volts: 220,
    hertz: 60,
    loadKw: 100,
    engine: { ratedKw: 200, firesAfterMs: 2000, runHours: 100, starts: 40, energyKwh: 8000, fuelPercent: 80 },
    ...spec,
  });

/** Reads every register and decodes them, as the worker would. */
export function look(controller: SimulatedController) {
  const { profile } = controller.registers;
  const image = new DeviceImage(profile);
  for (const { table, first, last } of profile.readable) {
    const block = { table, address: first, count: last - first + 1 };
    image.apply(block, controller.read(table, block.address, block.count));
  }
  const value = (key: string) => image.reading(key).value;
  const alarms = profile.points.filter((point) => 'alarm' in point && value(point.key)).map(({ key }) => key);
  return { ...plantOf(image), image, value, alarms };
}

/** Looks once a second, and gives each different answer in turn with the number of seconds that it lasted. */
export function watch(
  site: SimulatedSite,
  controller: SimulatedController,
  seconds: number,
  describe: (seen: ReturnType<typeof look>) => string,
) {
  const spells: [what: string, seconds: number][] = [];
  for (let second = 0; second < seconds; second++) {
    site.advance(1000);
    const what = describe(look(controller));
    const last = spells.at(-1);
    if (last?.[0] === what) last[1] += 1;
    else spells.push([what, 1]);
  }
  return spells;
}

export const order = (spells: ReturnType<typeof watch>) => spells.map(([what]) => what);

/** The step in progress, or else what the load is connected to. */
export const stepOrSource = ({ step, sources }: ReturnType<typeof look>) =>
  step?.name ?? sources.find(({ onLoad }) => onLoad)?.id ?? 'open';

export const bytes = (hex: string) => Buffer.from(hex.replaceAll(' ', ''), 'hex');
export const hexOf = (buffer: Buffer) => buffer.toString('hex').replace(/(..)(?=.)/g, '$1 ');

/** One request and its reply, as the manuals print them. */
export const ask = (controller: SimulatedController, hex: string) => hexOf(answer(controller, bytes(hex)));
