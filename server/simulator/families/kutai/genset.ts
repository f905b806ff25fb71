// What the AMF and GCU controllers do with their engine: start it, guard it, count its hours and stop it.
import type { ControllerSpec, Wiring } from '../../controller';
import { showEngine, showSources } from '../../meters';
import type { EngineDemand, EngineSequence } from '../../sequences/engine';
import { Delayed } from '../../sequences/timing';
import { GensetSettings, watchesOf, type AlarmContacts, type Watch } from './genset-watches';
import { KutaiController } from './kcu-70';

const MOST_MINUTES_SINCE_SERVICE = 15_000;
/** A stalled engine shows first as lost speed. */
const FAILURE_ALARMS = { failedToStart: 'shutdown.failedToStart', stalled: 'shutdown.underspeed' };

export abstract class KutaiGenset extends KutaiController {
  readonly contacts: AlarmContacts = { input1: false, input2: false, fire: false };
  protected readonly engineSequence: EngineSequence;
  protected readonly settings = new GensetSettings(this.registers);
  /** The keys of the shutdowns that have happened since the last Off. */
  private readonly latched = new Set<string>();
  private readonly servicedAtHours = this.plant.engine.record.runHours;
  private watches: (Watch & { raised: Delayed })[] = [];

  /** What the mode and the plant ask of the engine, while nothing has shut it down. */
  protected abstract demand(elapsedMs: number): EngineDemand;

  constructor(spec: ControllerSpec, wiring: Wiring) {
    super(spec, wiring);
    this.engineSequence = wiring.engineSequence;
    this.applyEngineSettings();
  }

  get settled(): boolean {
    return this.watches.every(({ raised }) => raised.stage.settled);
  }

  step(elapsedMs: number): void {
    this.guard(elapsedMs);
    const demand = this.demand(elapsedMs);
    this.engineSequence.step(elapsedMs, this.mode === 'off' || this.isShutDown ? 'halt' : demand);
  }

  protected get isShutDown(): boolean {
    return this.latched.size > 0;
  }

  protected get isUpToSpeed(): boolean {
    return this.engineSequence.stage.is('warmingUp', 'running', 'coolingDown') && this.plant.engine.speed === 1;
  }

  protected get minutesSinceService(): number {
    return Math.floor((this.plant.engine.record.runHours - this.servicedAtHours) * 60);
  }

  /** Null while the service warning is turned off. */
  protected get minutesToService(): number | null {
    const intervalMinutes = this.settings.number('serviceInterval') * 60;
    return intervalMinutes === 0 ? null : Math.max(0, intervalMinutes - this.minutesSinceService);
  }

  protected override obey(command: string): void {
    if (command === 'engine.emergencyStop') this.latched.add('shutdown.emergencyStop');
    if (command !== 'mode.off') return;
    this.latched.clear();
    this.engineSequence.failure = null;
    this.applyEngineSettings();
  }

  protected settingsChanged(): void {
    this.applyEngineSettings();
  }

  /** The engine's timers, as its sequence bits show them. */
  protected get timers() {
    const { stage } = this.engineSequence;
    return {
      preheat: stage.is('preheat', 'crankRest'),
      cranking: stage.is('cranking'),
      idle: stage.is('safety'),
      stopping: stage.is('stopping') && !this.isShutDown,
      stoppingOnFault: stage.is('stopping') && this.isShutDown,
    };
  }

  protected show(): void {
    const { registers, plant } = this;
    showSources(registers, plant);
    showEngine(registers, plant);
    const alarms = new Set(this.latched);
    for (const { alarm, raised } of this.watches) if (raised.value) alarms.add(alarm);
    if (this.minutesToService === 0) alarms.add('warning.maintenanceDue');
    for (const { key } of registers.profile.points) {
      if (/^(shutdown|warning)\./.test(key)) registers.set(key, alarms.has(key));
    }
    this.showIfPresent('engine.emergencyStopCoil', alarms.has('shutdown.emergencyStop'));
    this.showIfPresent('engine.timeSinceService', Math.min(this.minutesSinceService, MOST_MINUTES_SINCE_SERVICE));
  }

  protected showIfPresent(key: string, value: number | boolean): void {
    if (this.registers.profile.points.some((point) => point.key === key)) this.registers.set(key, value);
  }

  /** The controller's own cool-down, after it is no longer asked to run. */
  protected get coolDownSeconds(): number {
    return this.settings.seconds('coolDown');
  }

  private guard(elapsedMs: number): void {
    const { failure } = this.engineSequence;
    if (failure && !this.isShutDown) this.latched.add(FAILURE_ALARMS[failure]);
    if (this.plant.engine.faults.emergencyStop) this.latched.add('shutdown.emergencyStop');
    for (const { alarm, delaySeconds, whileRunning, isPresent, raised } of this.watches) {
      const present = (this.isUpToSpeed || !whileRunning) && isPresent();
      raised.step(elapsedMs, present, present ? delaySeconds : 0);
      if (raised.value && alarm.startsWith('shutdown.')) this.latched.add(alarm);
    }
  }

  private applyEngineSettings(): void {
    const { settings } = this;
    const preheat = settings.seconds('preheat');
    const seconds = {
      preheat,
      cranking: settings.seconds('crankTime'),
      // The manual has no rest timer, so each try is preheated again.
      crankRest: preheat,
      safety: settings.seconds('idleTime'),
      warmingUp: settings.seconds('warmUp'),
      coolingDown: this.coolDownSeconds,
      stopping: settings.seconds('stopTime'),
    };
    this.engineSequence.configure(seconds, settings.number('crankTries'));
    this.watches = watchesOf(settings, this.plant, this.contacts).map((watch) => ({
      ...watch,
      raised: new Delayed(false),
    }));
  }
}
