import type { SourceId } from '@/lib/profiles/roles';
import type { PhysicalPlant } from '../plant/plant';
import { Stage } from './timing';

/** One movement of a switch to any source, with a pause in the open position. */
export class Changeover {
  readonly stage = new Stage<'resting' | 'moving'>('resting');
  movingTo: SourceId | null = null;
  /** Where the last movement should have ended, if the switch was jammed. */
  failedTo: SourceId | null = null;

  constructor(private readonly plant: PhysicalPlant) {}

  begin(source: SourceId, pauseSeconds: number): void {
    this.cancel();
    if (this.plant.position === source) return;
    this.movingTo = source;
    this.plant.moveSwitch('open');
    this.stage.enter('moving', pauseSeconds);
  }

  cancel(): void {
    this.movingTo = null;
    this.failedTo = null;
    this.stage.enter('resting');
  }

  step(elapsedMs: number): void {
    const { movingTo, stage } = this;
    stage.step(elapsedMs);
    if (!movingTo || !stage.expired) return;
    this.cancel();
    if (!this.plant.moveSwitch(movingTo)) this.failedTo = movingTo;
  }
}
