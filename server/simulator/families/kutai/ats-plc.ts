// The ATS-PLC: KCU-70 manual, appendices 04 and 05.
import { SOURCE_KINDS, type SourceKind } from '@/lib/profiles/roles';
import { showSources } from '../../meters';
import { Changeover } from '../../sequences/changeover';
import { STARTING_STAGES, UtilitySwitch, type TestKind } from './ats-base';
import { showClock } from './week-clock';

export class KutaiAtsPlc extends UtilitySwitch {
  protected chosenTest: TestKind = null;
  private readonly manualMove = new Changeover(this.plant);
  private chosenSource: SourceKind | null = null;
  private startChosen = false;
  private lastMode = this.mode;

  override get settled(): boolean {
    return super.settled && this.manualMove.stage.settled;
  }

  override step(elapsedMs: number): void {
    super.step(elapsedMs);
    this.manualMove.step(elapsedMs);
    if (this.mode === 'manual') this.plant.startSignal = this.startChosen;
  }

  protected get clockChangeMs(): number {
    const part = (name: string) => this.registers.number(`clock.${name}`);
    return Date.UTC(part('year'), part('month') - 1, part('day'), part('hour'), part('minute')) - this.clock.getTime();
  }

  protected override obey(command: string): void {
    if (this.mode !== this.lastMode) this.releaseButtons();
    if (command === 'engine.start' || command === 'engine.stop') this.startChosen = command === 'engine.start';
    if (command === 'test.withLoad') this.chosenTest = 'withLoad';
    if (command === 'test.withoutLoad') this.chosenTest = 'withoutLoad';
    if (command === 'transfer.toUtility') this.moveTo('utility');
    if (command === 'transfer.toGenerator') this.moveTo('generator');
  }

  protected override isGood(source: SourceKind): boolean {
    return super.isGood(source) && !this.isReversed(source);
  }

  protected show(): void {
    const { registers, plant, clock } = this;
    showSources(registers, plant);
    this.showLoad();
    showClock(registers, clock);
    registers.setGroup('clock', {
      year: clock.getUTCFullYear(),
      month: clock.getUTCMonth() + 1,
      day: clock.getUTCDate(),
    });
    registers.set('panel.buzzer', SOURCE_KINDS.map((source) => this.showSource(source)).includes(true));
    this.showSequence();
    this.showButtons();
  }

  private releaseButtons(): void {
    if (this.lastMode === 'manual') this.plant.startSignal = false;
    this.lastMode = this.mode;
    this.chosenTest = null;
    this.chosenSource = null;
    this.startChosen = false;
    this.manualMove.cancel();
  }

  private moveTo(source: SourceKind): void {
    this.chosenSource = source;
    this.manualMove.begin(source, this.registers.seconds('settings.offPositionDelay'));
  }

  private isReversed(source: SourceKind): boolean {
    if (source !== 'utility' || !this.plant.faults.phasesReversed || this.sensing.utility.flags.dead) return false;
    return this.registers.code('settings.phaseSequenceCheck') === 'enabled';
  }

  private showLoad(): void {
    const { registers, plant } = this;
    const metered = registers.code('settings.currentTransformer') !== 'none';
    const draw = metered && plant.position !== 'open' ? plant.draw(plant.position) : null;
    const [currentL1 = 0, currentL2 = 0, currentL3 = 0] = draw?.amps ?? [];
    registers.setGroup('load', { currentL1, currentL2, currentL3, apparentPower: draw?.kva ?? 0 });
  }

  /** True if the source has a fault that sounds the buzzer. */
  private showSource(source: SourceKind): boolean {
    const { plant, transfer, manualMove } = this;
    const failed = (transfer.failedTo ?? manualMove.failedTo) === source;
    const faults = {
      transferFailed: failed,
      closeFailed: failed,
      tripped: plant.faults.breakerTripped && plant.position === source,
      reverseSequence: this.isReversed(source),
    };
    const transferring = (transfer.movingTo ?? manualMove.movingTo) === source && !failed;
    this.registers.setGroup(source, { ...this.sensing[source].flags, ...faults, transferring });
    return Object.values(faults).includes(true);
  }

  /** Auto, Test and an exercise each have their own bits for the same stages. */
  private showSequence(): void {
    const { registers, plant, mode } = this;
    const { stage } = this.transfer;
    const active = this.exercising ? 'exercise' : mode === 'test' ? 'test' : mode === 'auto' ? 'sequence' : null;
    const supplies = (source: SourceKind) => plant.position === source && this.isGood(source);
    const show = (prefix: string, bits: Record<string, boolean>) => {
      for (const name of STARTING_STAGES) registers.set(`${prefix}.${name}`, active === prefix && stage.is(name));
      registers.set(`${prefix}.generatorOn`, active === prefix && plant.position === 'generator');
      for (const [name, value] of Object.entries(bits)) registers.set(`${prefix}.${name}`, active === prefix && value);
    };
    const supplying = { onUtility: supplies('utility'), onGenerator: supplies('generator') };
    show('sequence', { ...supplying, utilityOn: plant.position === 'utility' });
    show('test', { ...supplying, withLoad: this.chosenTest === 'withLoad' });
    show('exercise', { withLoad: supplying.onGenerator, withoutLoad: stage.is('runningUnloaded') });
    registers.setGroup('sequence', { returnDelay: stage.is('returnDelay'), coolDown: stage.is('coolingDown') });
  }

  private showButtons(): void {
    const { registers, plant, mode, startChosen, chosenTest } = this;
    for (const source of SOURCE_KINDS) {
      registers.setGroup('manual', {
        [`${source}On`]: mode === 'manual' && plant.position === source,
        [`${source}Chosen`]: this.chosenSource === source,
        [`${source}Coil`]: this.chosenSource === source,
      });
    }
    registers.setGroup('manual', { startChosen, startCoil: startChosen });
    for (const kind of ['withLoad', 'withoutLoad']) {
      registers.setGroup('test', { [`${kind}Chosen`]: chosenTest === kind, [`${kind}Coil`]: chosenTest === kind });
    }
    registers.set('test.awaitingChoice', mode === 'test' && chosenTest === null);
  }
}
