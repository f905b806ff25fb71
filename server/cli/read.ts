import type { z } from 'zod';
import { connectionTestInputSchema } from '@/lib/api/fleet';
import { parseLink } from '@/lib/api/link';
import type { Identity, PointState, State } from '@/lib/api/state';
import { GenDeckError } from '@/lib/errors';
import { requireModel } from '@/lib/profiles';
import type { Model } from '@/lib/profiles/types';
import { Wires } from '../modbus/wires';
import { readOnce } from '../worker/read-once';
import { warningsOf } from '../worker/warnings';
import { inColumns } from './columns';

interface ReadOptions {
  unit: string;
  json?: boolean;
  timeout?: string;
}

export async function readCommand(modelId: string, link: string, options: ReadOptions): Promise<void> {
  const model = requireModel(modelId);
  const { unitId, timeoutMs } = connectionTestInputSchema.shape;
  const input = connectionTestInputSchema.parse({
    model: model.id,
    link: parseLink(link),
    unitId: wholeNumber('--unit', options.unit, unitId.unwrap().max(model.maxUnitId)),
    timeoutMs:
      options.timeout === undefined ? undefined : wholeNumber('--timeout', options.timeout, timeoutMs.unwrap()),
  });
  const { state, identity, problem } = await readOnce(new Wires(), input);
  if (problem) throw new GenDeckError(problem.code, problem.message);
  for (const { message } of warningsOf(model, identity)) console.error(`gendeck: ${message}`);
  if (state) console.log(options.json ? JSON.stringify({ ...state, identity }) : asText(model, identity, state));
}

export function wholeNumber(flag: string, text: string, range: z.ZodNumber): number {
  if (/^\d+$/.test(text) && range.safeParse(Number(text)).success) return Number(text);
  const message = `${flag} must be a whole number from ${range.minValue} to ${range.maxValue}, not ${JSON.stringify(text)}.`;
  throw new GenDeckError('invalid_input', message);
}

function asText(model: Model, identity: Identity | null, state: State): string {
  const summary = [
    ['Model', `${model.vendor} ${model.name}`],
    ...(identity?.serialNumber ? [['Serial number', identity.serialNumber]] : []),
    ...(identity?.firmware ? [['Firmware', identity.firmware]] : []),
    ['Mode', state.mode],
    ...state.sources.map(({ label, live, onLoad }) => [
      label,
      `${either(live, 'live', 'not live')}, ${either(onLoad, 'on load', 'off load')}`,
    ]),
  ];
  const groups = [...new Set(state.points.map(({ group }) => group))].flatMap((group) => {
    const rows = state.points.filter((point) => point.group === group).map((point) => [point.label, shown(point)]);
    return ['', group, ...inColumns(rows).map((line) => `  ${line}`)];
  });
  return [...inColumns(summary), ...groups].join('\n');
}

const either = (fact: boolean | null, yes: string, no: string) =>
  fact === null ? `unknown if ${yes}` : fact ? yes : no;

function shown({ value, quality, unit, decimals, codes, severity }: PointState): string {
  if (quality !== 'good' || value === null) return `(${quality})`;
  if (typeof value === 'boolean') return value ? `yes${severity ? ` (${severity})` : ''}` : 'no';
  if (typeof value === 'string') return codes?.find((code) => code.value === value)?.label ?? value;
  return `${value.toFixed(decimals)} ${unit ?? ''}`;
}
