// The ATS-332 and ATS-342: KCU-70 manual, appendices 06 to 08. With no utility, a generator always runs in Auto.
import type { ControllerSpec, Wiring } from '../../controller';
import { showSources } from '../../meters';
import type { GeneratorId } from '../../plant/plant';
import { SourceSensing } from '../../sequences/sensing';
import { KutaiController } from './kcu-70';
import { limitsOf, setDelays } from './switch-settings';
import { DutySequence, GENERATORS, otherThan } from './twin-duty';

const MINUTE_MS = 60_000;
const HOUR_MS = 60 * MINUTE_MS;
const NUMBER = { generator: 1, generator2: 2 };

abstract class TwinSwitch extends KutaiController {
  protected readonly sequence: DutySequence;
  private readonly sensing: Record<GeneratorId, SourceSensing>;

  /** Called once for each start from rest. */
  protected abstract lead(): GeneratorId;
  protected abstract turnMs(id: GeneratorId): number;
  protected abstract transferSeconds(id: GeneratorId): number;

  constructor(spec: ControllerSpec, wiring: Wiring) {
    super(spec, wiring);
    const { plant, registers } = this;
    setDelays(registers, spec.delays);
    const sense = (id: GeneratorId) => new SourceSensing(() => plant.supply(id), limitsOf(registers, id));
    this.sensing = { generator: sense('generator'), generator2: sense('generator2') };
    this.sequence = new DutySequence(plant, {
      isGood: (id) => this.sensing[id].good.value,
      lead: () => this.lead(),
      turnMs: (id) => this.turnMs(id),
      transferSeconds: (id) => this.transferSeconds(id),
      pauseSeconds: () => registers.seconds('settings.offPositionDelay'),
      coolDownSeconds: () => registers.seconds('settings.coolDown'),
    });
  }

  get settled(): boolean {
    return this.sequence.settled && GENERATORS.every((id) => this.sensing[id].settled);
  }

  step(elapsedMs: number): void {
    for (const id of GENERATORS) this.sensing[id].step(elapsedMs);
    this.sequence.step(elapsedMs, this.mode === 'auto');
  }

  protected override obey(command: string): void {
    if (command === 'mode.off') this.sequence.stop();
    if (command === 'transfer.bypass') this.sequence.bypass();
  }

  protected settingsChanged(): void {
    for (const id of GENERATORS) this.sensing[id].limits = limitsOf(this.registers, id);
  }

  protected show(): void {
    const { registers, plant } = this;
    const { stage, faults, bypassing, turnLeftMs } = this.sequence;
    showSources(registers, plant);
    registers.set('mode.register', this.mode);
    registers.setGroup('duty', {
      bothFailed: faults.size === GENERATORS.length,
      bypass: bypassing,
      bypassCoil: bypassing,
      timeLeft: stage.is('supplying') && Number.isFinite(turnLeftMs) ? Math.ceil(turnLeftMs / MINUTE_MS) : 0,
    });
    for (const id of GENERATORS) this.showGenerator(id);
  }

  private showGenerator(id: GeneratorId): void {
    const { registers, plant, sequence } = this;
    const fault = sequence.faults.get(id);
    registers.setGroup(id, {
      ...this.sensing[id].flags,
      failedToStart: fault === 'failedToStart',
      transferFailed: fault === 'transferFailed',
      abnormal: fault === 'abnormal',
      onLoad: plant.position === id,
    });
    const stage = sequence.duty === id ? sequence.stage.name : 'idle';
    const otherFailed = sequence.faults.has(otherThan(id));
    const otherRuns = !otherFailed && this.sensing[otherThan(id)].good.value;
    registers.setGroup(`sequence.${id}`, {
      startingAlone: stage === 'starting' && !otherFailed && !otherRuns,
      startingAfterFault: stage === 'starting' && otherFailed,
      startingToRelieve: stage === 'starting' && otherRuns,
      transferDelay: stage === 'transferDelay',
      transferring: stage === 'transferring',
      coolDown: sequence.isCooling(id),
      supplying: plant.position === id && this.sensing[id].good.value,
    });
  }
}

export class KutaiAts332 extends TwinSwitch {
  protected lead(): GeneratorId {
    return this.sequence.duty;
  }

  protected turnMs(id: GeneratorId): number {
    return this.registers.number(`settings.duty.generator${NUMBER[id]}Hours`) * HOUR_MS;
  }

  /** As the Chinese edition has it: the delay before that generator takes the load. */
  protected transferSeconds(id: GeneratorId): number {
    return this.registers.seconds(`settings.transferDelay${NUMBER[id]}`);
  }
}

export class KutaiAts342 extends TwinSwitch {
  private startsAsLead = 0;

  protected lead(): GeneratorId {
    const { registers, sequence } = this;
    const rule = registers.code('settings.duty.lead');
    if (rule === 'generator1') return 'generator';
    if (rule === 'generator2') return 'generator2';
    if (rule === 'byHours') return sequence.duty;
    const handsOver = this.startsAsLead >= registers.number('settings.duty.starts');
    this.startsAsLead = handsOver ? 1 : this.startsAsLead + 1;
    return handsOver ? otherThan(sequence.duty) : sequence.duty;
  }

  protected turnMs(): number {
    const hours = this.registers.number('settings.duty.hours');
    return this.registers.code('settings.duty.lead') === 'byHours' && hours > 0 ? hours * HOUR_MS : Infinity;
  }

  protected transferSeconds(): number {
    return this.registers.seconds('settings.transferDelay');
  }
}
