import type { PhysicalPlant } from '../../plant/plant';
import type { Registers } from '../../registers';
import { Stage } from '../../sequences/timing';
import type { HatSource } from './hat-source';

const RELAY_SECONDS = 1;

/** A HAT820's two breakers: one opens, the switch rests, and the other closes. */
export class HatSwitch {
  readonly stage = new Stage<'steady' | 'opening' | 'resting' | 'closing'>('steady');
  private target: HatSource | undefined;

  constructor(
    private readonly plant: PhysicalPlant,
    private readonly sources: readonly HatSource[],
    private readonly restSeconds: number,
    private readonly fail: (alarmKey: string) => void,
  ) {}

  get closed(): HatSource | undefined {
    return this.sources.find(({ onLoad }) => onLoad);
  }

  /** Opens if given no source. False if it is there already, or on its way somewhere. */
  moveTo(target?: HatSource): boolean {
    if (!this.stage.is('steady') || target === this.closed) return false;
    this.target = target;
    this.stage.enter(this.closed ? 'opening' : 'closing', RELAY_SECONDS);
    return true;
  }

  step(elapsedMs: number): void {
    const { stage, plant, target, closed } = this;
    stage.step(elapsedMs);
    if (!stage.expired) return;
    if (stage.is('resting')) return stage.enter('closing', RELAY_SECONDS);
    if (stage.is('opening') && closed) {
      if (!plant.moveSwitch('open')) this.fail(`shutdown.${closed.side.key}OpenFailed`);
      else if (target) return stage.enter('resting', this.restSeconds);
    } else if (target) {
      if (plant.moveSwitch(target.side.id)) target.closings += 1;
      else this.fail(`shutdown.${target.side.key}CloseFailed`);
    }
    stage.enter('steady');
  }

  show(registers: Registers): void {
    const { stage, closed, target } = this;
    const status = {
      steady: closed ? `onSource${closed.side.n}` : 'open',
      opening: closed ? `${closed.side.key}Opening` : 'open',
      resting: 'transferRest',
      closing: target ? `${target.side.key}Closing` : 'open',
    }[stage.name];
    registers.setGroup('switch', { status, statusTimer: stage.secondsLeft });
    for (const source of this.sources) {
      registers.setGroup(source.side.key, {
        openRelay: stage.is('opening') && source === closed,
        closeRelay: stage.is('closing') && source === target,
      });
    }
  }
}
