import { GenDeckError } from '@/lib/errors';
import type { SimulatedController } from './controller';

/** Gives one of the model's fixed commands, as someone at the panel would. */
export function operate(controller: SimulatedController, name: string): void {
  const command = controller.registers.profile.commands.find((each) => each.name === name);
  if (!command || !('write' in command)) {
    throw new GenDeckError('unknown_command', `The ${controller.model.name} has no command ${name}.`);
  }
  const { write } = command;
  if (write.table === 'coil') controller.writeCoil(write.address, write.on);
  else controller.writeRegisters(write.address, write.values);
}
