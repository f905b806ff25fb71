// The commands that are typed at a running `gendeck simulate`.
import type { Model } from '@/lib/profiles/types';
import { PLANT_FAULTS, setFault } from '../simulator/plant/faults';
import { inColumns } from './columns';
import { badInput, hasLock, hasModule, type BusUnit } from './simulate-units';

const CONTROLLER_LOST = 0x51;

/** A state of a unit, with the commands that begin and end it. */
interface Toggle {
  words: readonly [begin: string, end: string];
  help?: string;
  fits?: (model: Model) => boolean;
  set(unit: BusUnit, on: boolean): void;
}

const TOGGLES: readonly Toggle[] = [
  {
    words: ['fail', 'restore'],
    help: 'the utility',
    set({ plant, controller }, on) {
      setFault(plant, 'outage', on);
      // Such a controller cannot see the utility: a transfer switch would call for it.
      if (controller.model.kind === 'generator') plant.startSignal = on;
    },
  },
  {
    words: ['lock', 'unlock'],
    help: "the controller's function lock",
    fits: hasLock,
    set: ({ controller }, on) => (controller.spec.locked = on),
  },
  {
    words: ['lose', 'find'],
    help: 'the network module loses its controller, and answers with exception 0x51',
    fits: hasModule,
    set: ({ controller }, on) => (controller.exception = on ? CONTROLLER_LOST : undefined),
  },
  { words: ['silence', 'answer'], help: 'no reply at all', set: (unit, on) => (unit.silent = on) },
  ...PLANT_FAULTS.map((fault): Toggle => ({
    words: [`fault ${fault}`, `clear ${fault}`],
    set: ({ plant }, on) => setFault(plant, fault, on),
  })),
];

const HELP = [
  ...inColumns([
    ...TOGGLES.flatMap(({ words, help }) => (help ? [[words.join(', '), help]] : [])),
    ['fault NAME, clear NAME', PLANT_FAULTS.join(', ')],
  ]),
  'A command holds for every unit, unless a unit id follows it: "fail 2". Ctrl-C stops the simulator.',
].join('\n');

/** Carries out one line, and gives what to print. Throws a GenDeckError for a line that it cannot follow. */
export function obey(line: string, units: ReadonlyMap<number, BusUnit>): string {
  const typed = line.trim().toLowerCase().split(/\s+/);
  const unitId = /^\d+$/.test(typed.at(-1) ?? '') ? Number(typed.pop()) : undefined;
  const command = typed.join(' ');
  if (command === 'help') return HELP;

  const toggle = TOGGLES.find(({ words }) => words.includes(command));
  if (!toggle) throw badInput(`${JSON.stringify(line.trim())} is not a command. Type "help" for the list.`);
  if (unitId !== undefined && !units.has(unitId)) {
    throw badInput(`There is no unit ${unitId}. Use one of: ${[...units.keys()].join(', ')}.`);
  }
  const named = [...units.values()].filter(({ controller }) => unitId === undefined || controller.unitId === unitId);
  const fitting = named.filter(({ controller }) => toggle.fits?.(controller.model) ?? true);
  if (fitting.length === 0) throw badInput(`"${command}" does not apply to this model.`);

  for (const unit of fitting) {
    // The time until now passed without the change.
    unit.catchUp();
    toggle.set(unit, command === toggle.words[0]);
  }
  return `${command}: done on unit ${fitting.map(({ controller }) => controller.unitId).join(', ')}`;
}
