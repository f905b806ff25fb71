import { MODELS } from '@/lib/profiles';
import type { DeviceKind } from '@/lib/profiles/roles';
import type { CommandSpec, Model, Variant } from '@/lib/profiles/types';
import { commandTable, gateList } from './commands';
import { blocks, code, escaped, section, table } from './markdown';
import { isSetting, pointTables, valueText } from './points';
import { setUpText } from './set-up';

const GENERATED = '<!-- Generated from the profiles by `npm run docs:models`. Do not edit. -->';
const KIND_TEXT: Record<DeviceKind, string> = {
  switch: 'Transfer switch controller',
  generator: 'Generator controller',
  amf: 'Generator and transfer controller',
};
const NOTATION = `Addresses are decimal and start at 0, as on the wire. DI is a discrete input, IR an input register and HR a
holding register; HR 2.8 is bit 8 of register 2. A 32-bit value has its low word first.`;

const firmwareOf = ({ identity }: Model) => (identity.by === 'productName' ? identity.minimumFirmware : '');

const optionVariants = ({ options }: Model) =>
  options.flatMap(({ key, choices }) =>
    choices.slice(1).map(({ value }) => ({ name: code(`${key}=${value}`), variant: { options: { [key]: value } } })),
  );

function facts(model: Model): string {
  const identified =
    model.identity.by === 'productName'
      ? 'The product name from function 17'
      : 'The shape of its address map, since it has no function 17';
  return table(
    ['Model id', 'Unit ids', 'Minimum firmware', 'Identified by'],
    [[code(model.id), `1–${model.maxUnitId}`, firmwareOf(model), identified]],
  );
}

const optionSections = ({ options }: Model) =>
  options.map(({ key, label, help, choices }) =>
    section(
      `### ${label} (${code(key)})`,
      escaped(help),
      table(
        ['Value', 'Meaning'],
        choices.map((choice, index) => [code(choice.value), escaped(choice.label) + (index ? '' : ' (default)')]),
      ),
    ),
  );

function variantTable(model: Model): string {
  const usual = model.profile().points.map(valueText);
  const changes = (name: string, variant: Variant) =>
    model
      .profile(variant)
      .points.flatMap((point, index) =>
        valueText(point) === usual[index] ? [] : [[name, code(point.key), valueText(point)]],
      );
  return table(
    ['Variant', 'Key', 'Value'],
    [
      ...model.deviceNumbers.flatMap((deviceNumber) =>
        changes(`Device number 0x${deviceNumber.toString(16).padStart(2, '0')}`, { deviceNumber }),
      ),
      ...optionVariants(model).flatMap(({ name, variant }) => changes(name, variant)),
    ],
  );
}

/** The commands that an option adds or changes. */
function optionalCommands(model: Model): { name: string; commands: CommandSpec[] }[] {
  const usual = new Set(model.profile().commands.map((command) => commandTable([command])));
  return optionVariants(model).map(({ name, variant }) => ({
    name,
    commands: model.profile(variant).commands.filter((command) => !usual.has(commandTable([command]))),
  }));
}

function inferredTable(model: Model): string {
  const { points, commands } = model.profile();
  const namesOfReason = new Map<string, Set<string>>();
  for (const item of [...points, ...commands, ...optionalCommands(model).flatMap((added) => added.commands)]) {
    if (!item.inferred) continue;
    const names = namesOfReason.get(item.inferred) ?? new Set();
    namesOfReason.set(item.inferred, names.add(code('key' in item ? item.key : item.name)));
  }
  const rows = [...namesOfReason].map(([reason, names]) => [escaped(reason), [...names].join(', ')]);
  return table(['What the manual does not say outright', 'Applies to'], rows);
}

function modelPage(model: Model): string {
  const profile = model.profile();
  return blocks(
    `# ${model.vendor} ${model.name}`,
    `${KIND_TEXT[model.kind]}. **Untested on hardware:** this profile was written from the maker's manual. Compare its readings with the panel before you rely on them.`,
    facts(model),
    section('## Set-up', setUpText(model), `To try it without one: ${code(`gendeck simulate ${model.id}`)}.`),
    section('## Options', ...optionSections(model)),
    section('## Variants', variantTable(model)),
    section(
      '## Commands',
      commandTable(profile.commands),
      ...optionalCommands(model).map(({ name, commands }) => section(`With ${name}:`, commandTable(commands))),
    ),
    section('## Checks before a write', gateList(profile)),
    section('## What is inferred', inferredTable(model) || 'No point or command is marked as inferred.'),
    section('## Points', NOTATION, pointTables(profile.points.filter((point) => !isSetting(point)))),
    section('## Settings', pointTables(profile.points.filter(isSetting))),
  );
}

function indexPage(): string {
  const rows = MODELS.map((model) => {
    const { points } = model.profile();
    const settings = points.filter(isSetting).length;
    const link = `[${model.vendor} ${model.name}](${model.id}.md)`;
    return [
      link,
      code(model.id),
      KIND_TEXT[model.kind],
      firmwareOf(model),
      `${points.length - settings}`,
      `${settings}`,
    ];
  });
  return blocks(
    '# Supported controllers',
    "Every profile was written from its maker's manual. None has been tested on hardware.",
    table(['Model', 'Id', 'Kind', 'Minimum firmware', 'Points', 'Settings'], rows),
  );
}

/** The text of each file in docs/models, by name. */
export function modelPages(): Map<string, string> {
  const file = (text: string) => `${blocks(GENERATED, text)}\n`;
  return new Map([
    ['README.md', file(indexPage())],
    ...MODELS.map((model) => [`${model.id}.md`, file(modelPage(model))] as const),
  ]);
}
