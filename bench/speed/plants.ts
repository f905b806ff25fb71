// Simulating every site would take the machine, so sites share a few plants and their replies.
import type { SimulatedController } from '@/server/simulator/controller';
import { answer } from '@/server/simulator/modbus/pdu';
import { setFault } from '@/server/simulator/plant/faults';
import { followClock, SimulatedSite } from '@/server/simulator/site';
import { INTERVAL_MS, SITE_KINDS } from './fleet-plan';

const SEEDS_A_KIND = 10;
/** The sites that can lose the utility have plants of their own. */
export const OUTAGE_SITES = 500;
const HEADER_BYTES = 7;

export class Plant {
  readonly controllers: readonly SimulatedController[];
  readonly #site: SimulatedSite;
  readonly #catchUp: () => void;
  readonly #replies = new Map<SimulatedController, Map<number, Buffer>>();

  constructor(seed: number, { models, volts }: (typeof SITE_KINDS)[number]) {
    this.#site = new SimulatedSite({
      ...{ seed, startMs: Date.now(), utcOffsetMs: 0, volts, hertz: 60, loadKw: 100 },
      engine: { ratedKw: 200, firesAfterMs: 2000, runHours: 100, starts: 40, energyKwh: 8000, fuelPercent: 80 },
      controllers: models.map((model) => ({ model })),
    });
    this.controllers = this.#site.controllers;
    this.#catchUp = followClock(this.#site, Date.now);
    setInterval(() => this.#step(), INTERVAL_MS);
  }

  loseUtility(): void {
    this.#step();
    setFault(this.#site.plant, 'outage', true);
    this.#site.advance(1);
  }

  /** A whole Modbus TCP frame, which is the caller's to change. */
  replyTo(controller: SimulatedController, request: Buffer): Buffer {
    const replies = this.#replies.get(controller) ?? new Map<number, Buffer>();
    this.#replies.set(controller, replies);
    const isRead = request.readUInt8(HEADER_BYTES) <= 4;
    const key = isRead ? request.readUIntBE(HEADER_BYTES, 5) : NaN;
    let frame = replies.get(key);
    if (!frame) {
      const pdu = answer(controller, request.subarray(HEADER_BYTES));
      frame = Buffer.concat([request.subarray(0, HEADER_BYTES), pdu]);
      frame.writeUInt16BE(pdu.length + 1, 4);
      if (isRead) replies.set(key, frame);
    }
    const reply = Buffer.from(frame);
    reply.writeUInt16BE(request.readUInt16BE(0));
    return reply;
  }

  #step(): void {
    this.#catchUp();
    this.#replies.clear();
  }
}

const plants = new Map<number, Plant>();

export function plantOf(site: number): Plant {
  const shared = SITE_KINDS.length * SEEDS_A_KIND;
  const seed = (site % shared) + (site < OUTAGE_SITES ? 0 : shared);
  const plant = plants.get(seed) ?? new Plant(seed + 1, SITE_KINDS[site % SITE_KINDS.length] ?? SITE_KINDS[0]);
  plants.set(seed, plant);
  return plant;
}
