import { DeviceImage } from '@/lib/readings/image';
import { pollPlan } from '@/lib/readings/plan';
import { plantOf } from '@/lib/readings/plant';
import type { SimulatedController } from './controller';

const SETTINGS_INTERVAL_MS = 60_000;

/** Reads a simulated controller as the worker would, but with no wire, so that months can pass in seconds. */
export class DirectReader {
  private readonly image: DeviceImage;
  private settingsDueAtMs = 0;

  constructor(private readonly controller: SimulatedController) {
    this.image = new DeviceImage(controller.registers.profile);
  }

  read(atMs: number) {
    const { everyPoll, seldom } = pollPlan(this.image.profile);
    const withSettings = atMs >= this.settingsDueAtMs;
    if (withSettings) this.settingsDueAtMs = atMs + SETTINGS_INTERVAL_MS;
    for (const block of withSettings ? [...seldom, ...everyPoll] : everyPoll) {
      this.image.apply(block, this.controller.read(block.table, block.address, block.count));
    }
    return this.result();
  }

  /** A poll that went unanswered. */
  miss() {
    this.image.markStale();
    this.settingsDueAtMs = 0;
    return this.result();
  }

  private result() {
    return { readings: this.image, changed: this.image.takeChanges(), plant: plantOf(this.image) };
  }
}
