// The transfer switch controllers of the KCU-70 manual's appendices 01 to 03.
import { SOURCE_KINDS } from '@/lib/profiles/roles';
import { showSources } from '../../meters';
import { STARTING_STAGES, UtilitySwitch, type TestKind } from './ats-base';
import { clockChangeMs, showClock } from './week-clock';

export class KutaiAts extends UtilitySwitch {
  protected get chosenTest(): TestKind {
    return this.registers.hasPoint('settings.testLoad') ? this.loading('settings.testLoad') : 'withLoad';
  }

  protected get clockChangeMs(): number {
    return clockChangeMs(this.registers, this.clock);
  }

  protected show(): void {
    const { registers, plant, exercising } = this;
    const { stage, failedTo } = this.transfer;
    showSources(registers, plant);
    showClock(registers, this.clock);
    registers.set('mode.register', this.mode);
    registers.set('generator.startSignal', plant.startSignal);
    for (const source of SOURCE_KINDS) {
      registers.setGroup(source, {
        ...this.sensing[source].flags,
        transferFailed: failedTo === source,
        onLoad: plant.position === source,
      });
    }
    for (const name of STARTING_STAGES) {
      registers.set(`sequence.${name}`, stage.is(name) && !exercising);
      registers.set(`exercise.${name}`, stage.is(name) && exercising);
    }
    registers.setGroup('sequence', {
      returnDelay: stage.is('returnDelay'),
      coolDown: stage.is('coolingDown'),
      onUtility: plant.position === 'utility' && this.isGood('utility'),
      onGenerator: stage.is('onGenerator') && !exercising,
    });
    registers.setGroup('exercise', {
      withLoad: stage.is('onGenerator') && exercising,
      withoutLoad: stage.is('runningUnloaded') && exercising,
    });
  }
}
