import type { GeneratorId, PhysicalPlant } from '../../plant/plant';
import { Changeover } from '../../sequences/changeover';
import { Stage } from '../../sequences/timing';

export const GENERATORS = ['generator', 'generator2'] as const;
export const otherThan = (id: GeneratorId): GeneratorId => (id === 'generator' ? 'generator2' : 'generator');

/** The manual gives no figure. This outlasts three tries at cranking. */
const START_TIMEOUT_SECONDS = 60;

type DutyFault = 'failedToStart' | 'transferFailed' | 'abnormal';

interface DutyRules {
  isGood(id: GeneratorId): boolean;
  /** Which generator to start from rest. */
  lead(): GeneratorId;
  /** Infinity if it carries the load for as long as it can. */
  turnMs(id: GeneratorId): number;
  transferSeconds(id: GeneratorId): number;
  pauseSeconds(): number;
  coolDownSeconds(): number;
}

/** Keeps the load on one of two generators, and changes over when its turn ends or it fails. */
export class DutySequence {
  readonly stage = new Stage<'idle' | 'starting' | 'transferDelay' | 'transferring' | 'supplying'>('idle');
  /** A generator with a fault is left alone until `stop`. */
  readonly faults = new Map<GeneratorId, DutyFault>();
  /** The generator that has the load, or is about to. */
  duty: GeneratorId = 'generator';
  turnLeftMs = 0;
  bypassing = false;
  private cooling: GeneratorId | null = null;
  private readonly coolDown = new Stage<'none' | 'running'>('none');
  private readonly changeover: Changeover;

  constructor(
    private readonly plant: PhysicalPlant,
    private readonly rules: DutyRules,
  ) {
    this.changeover = new Changeover(plant);
  }

  get settled(): boolean {
    return this.stage.settled && this.coolDown.settled && this.changeover.stage.settled;
  }

  isCooling(id: GeneratorId): boolean {
    return this.cooling === id;
  }

  bypass(): void {
    this.bypassing ||= this.stage.is('supplying') && !this.faults.has(otherThan(this.duty));
  }

  stop(): void {
    for (const id of GENERATORS) this.signal(id, false);
    this.faults.clear();
    this.changeover.cancel();
    this.bypassing = false;
    this.stage.enter('idle');
  }

  step(elapsedMs: number, enabled: boolean): void {
    const { stage, rules, duty, changeover } = this;
    for (const timed of [stage, this.coolDown, changeover]) timed.step(elapsedMs);
    if (this.cooling && this.coolDown.expired) this.signal(this.cooling, false);
    if (!enabled) return;
    if (stage.is('idle')) {
      if (this.faults.size === 0) this.start(rules.lead());
    } else if (stage.is('starting')) {
      if (rules.isGood(duty)) stage.enter('transferDelay', rules.transferSeconds(duty));
      else if (stage.expired) this.fail('failedToStart');
    } else if (!rules.isGood(duty)) {
      this.fail('abnormal');
    } else if (stage.is('transferDelay')) {
      if (!stage.expired) return;
      changeover.begin(duty, rules.pauseSeconds());
      stage.enter('transferring');
    } else if (stage.is('transferring')) {
      if (changeover.failedTo) this.fail('transferFailed');
      else if (!changeover.movingTo) this.supply(duty);
    } else {
      this.turnLeftMs = Math.max(0, this.turnLeftMs - elapsedMs);
      const relief = otherThan(duty);
      if ((this.bypassing || this.turnLeftMs === 0) && !this.faults.has(relief)) this.start(relief);
    }
  }

  private start(id: GeneratorId): void {
    this.duty = id;
    this.signal(id, true);
    this.stage.enter('starting', START_TIMEOUT_SECONDS);
  }

  private supply(id: GeneratorId): void {
    this.duty = id;
    this.turnLeftMs = this.rules.turnMs(id);
    this.bypassing = false;
    this.stage.enter('supplying');
    const relieved = otherThan(id);
    if (this.faults.has(relieved) || !this.rules.isGood(relieved)) return this.signal(relieved, false);
    this.cooling = relieved;
    this.coolDown.enter('running', this.rules.coolDownSeconds());
  }

  private fail(fault: DutyFault): void {
    const other = otherThan(this.duty);
    this.faults.set(this.duty, fault);
    this.signal(this.duty, false);
    this.changeover.cancel();
    this.bypassing = false;
    if (this.faults.has(other)) this.stage.enter('idle');
    else if (this.plant.position === other && this.rules.isGood(other)) this.supply(other);
    else this.start(other);
  }

  /** Either way, it ends that generator's cool-down. */
  private signal(id: GeneratorId, run: boolean): void {
    this.plant[id === 'generator' ? 'startSignal' : 'startSignal2'] = run;
    if (this.cooling !== id) return;
    this.cooling = null;
    this.coolDown.enter('none');
  }
}
