import { DeviceImage } from '@/lib/readings/image';
import { pollPlan } from '@/lib/readings/plan';
import { plantOf } from '@/lib/readings/plant';
import type { SimulatedController } from './controller';

/** Reads a simulated controller as the worker would, but with no wire, so that months can pass in seconds. */
export class DirectReader {
  private readonly image: DeviceImage;
  private hasSettings = false;

  constructor(private readonly controller: SimulatedController) {
    this.image = new DeviceImage(controller.registers.profile);
  }

  read() {
    const { everyPoll, seldom } = pollPlan(this.image.profile);
    for (const block of this.hasSettings ? everyPoll : [...seldom, ...everyPoll]) {
      this.image.apply(block, this.controller.read(block.table, block.address, block.count));
    }
    this.hasSettings = true;
    return this.result();
  }

  /** A poll that went unanswered. */
  miss() {
    this.image.markStale();
    this.hasSettings = false;
    return this.result();
  }

  private result() {
    return { readings: this.image, changed: this.image.takeChanges(), plant: plantOf(this.image) };
  }
}
