import { type Device, deviceInputSchema } from '@/lib/api/fleet';
import type { GenDeckError } from '@/lib/errors';
import type { DeviceFields } from '@/lib/import/cells';
import type { Column } from '@/lib/import/columns';
import { linkOf } from '@/lib/import/link';
import { pairsText, tidy, wordKey } from '@/lib/import/text';
import { rowFault, type Values, wordsFor } from '@/lib/import/values';
import { MODELS } from '@/lib/profiles';
import { checkModel } from '../fleet/models';
import { parseInput } from '../http/validation';

const MODEL_IDS = new Map(
  MODELS.flatMap(({ id, name, vendor }) => [id, name, vendor + name].map((words) => [wordKey(words), id] as const)),
);
const MODEL_CHOICES = `one of: ${MODELS.map(({ name }) => name).join(', ')}`;
const YES_OR_NO = wordsFor([true, 'yes, y, true, on, 1, enabled'], [false, 'no, n, false, off, 0, disabled']);
const fieldsSchema = deviceInputSchema.omit({ siteId: true });

const COLUMN_OF_FIELD: Record<string, string> = {
  'link.host': 'host',
  'link.path': 'host',
  'link.port': 'port',
  unitId: 'unit',
  timeZone: 'time zone',
};

/** The API's checks name a field by its path, where the reader knows a column. */
export function inColumnWords({ field, message }: GenDeckError): string {
  if (!field || !message.startsWith(field)) return message;
  const column = COLUMN_OF_FIELD[field] ?? field.replace('options.', 'option ').replace('pointNames.', 'input name ');
  return `The ${column}${message.slice(field.length)}`;
}

export function required(values: Values, column: Column): string {
  const text = values.text(column);
  if (text === undefined) throw rowFault(`The ${column} is missing.`);
  return text;
}

/** The device that a row asks for. An empty cell keeps what the device had `before`, or else takes the default. */
export function readDevice(values: Values, before?: Device): DeviceFields {
  const model = values.word('model', MODEL_IDS, MODEL_CHOICES) ?? required(values, 'model');
  // One model's options and names mean nothing to another.
  const sameModel = before?.model === model ? before : undefined;
  const namesAsExported = sameModel && values.text('input names') === tidy(pairsText(sameModel.pointNames));
  const fields = {
    name: before?.name ?? required(values, 'name'),
    model,
    link: linkOf(values, required(values, 'host'), before?.link),
    unitId: values.number('unit', 0, 255) ?? before?.unitId,
    pollIntervalMs: values.number('poll interval (ms)', 100, 3_600_000) ?? before?.pollIntervalMs,
    timeoutMs: values.number('timeout (ms)', 50, 30_000) ?? before?.timeoutMs,
    controlEnabled: values.word('control', YES_OR_NO, 'yes or no') ?? before?.controlEnabled,
    options: values.pairs('options') ?? sameModel?.options,
    pointNames: (namesAsExported ? undefined : values.pairs('input names')) ?? sameModel?.pointNames,
  };
  const device = parseInput(fieldsSchema, fields, 'The device');
  checkModel(device);
  return device;
}
