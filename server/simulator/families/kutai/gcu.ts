// The GCU-100 and GCU-3000, which run an engine while a transfer switch's contact asks for it.
import type { EngineDemand } from '../../sequences/engine';
import { KutaiGenset } from './genset';

export class KutaiGcu extends KutaiGenset {
  protected demand(): EngineDemand {
    return this.mode === 'manual' || this.plant.startSignal ? 'run' : 'stop';
  }

  protected override show(): void {
    super.show();
    const { registers, settings } = this;
    const { engine, startSignal } = this.plant;
    const { stage } = this.engineSequence;
    registers.setGroup('sequence', { ...this.timers, coolDown: stage.is('coolingDown') });
    registers.setGroup('engine', { remoteStartSignal: startSignal, running: engine.firing && !engine.starterRelay });
    this.showIfPresent('engine.standby', this.mode === 'auto' && stage.is('standby') && !this.isShutDown);
    this.showIfPresent('engine.hoursToService.minutes', this.minutesToService ?? 0);
    const isCold = engine.coolantCelsius < settings.number('coolant.heaterLimit');
    this.showIfPresent('engine.heater', settings.code('coolant.controlsHeater') === 'yes' && isCold);
  }
}
