import { parseLink } from '@/lib/api/link';
import { type FoundUnit, type ProbeInput, probeInputSchema } from '@/lib/api/probe';
import { GenDeckError } from '@/lib/errors';
import { Wires } from '../modbus/wires';
import { probe, unitCountOf } from '../worker/probe';
import { inColumns } from './columns';
import { wholeNumber } from './read';

export interface ProbeOptions {
  unit?: string;
  /** `true` without a range. */
  scan?: string | true;
  timeout?: string;
  json?: boolean;
}

const USUAL_RANGE = '1-32';
const ONE_UNIT_TIMEOUT_MS = '1500';

export async function probeCommand(link: string, options: ProbeOptions, signal: AbortSignal): Promise<void> {
  const input = inputOf(link, options);
  const total = unitCountOf(input);
  const found: FoundUnit[] = [];
  let asked = 0;
  try {
    for await (const unit of probe(new Wires(), input, signal)) {
      asked += 1;
      if (unit) found.push(unit);
      if (total > 1) showProgress(asked, total, found.length);
    }
  } finally {
    // What was found before a link failed is worth having too.
    if (total > 1 && process.stderr.isTTY) process.stderr.write('\n');
    if (options.json) console.log(JSON.stringify({ asked, total, found }));
    else if (found.length > 0) console.log(asText(found));
  }
  if (asked < total) throw new GenDeckError('cancelled', `Cancelled after ${asked} of ${total} unit ids.`);
  if (found.length > 0) return;
  const advice = 'Check the link’s type and settings, or try other ids with --scan, or a longer --timeout.';
  throw new GenDeckError('no_answer', `No unit answered. ${advice}`);
}

function inputOf(link: string, { unit, scan, timeout }: ProbeOptions): ProbeInput {
  if (unit !== undefined && scan !== undefined)
    throw new GenDeckError('invalid_input', 'Give --unit or --scan, not both.');
  const { firstUnitId, timeoutMs } = probeInputSchema.shape;
  const idIn = (flag: string, text: string) => wholeNumber(flag, text, firstUnitId.unwrap());
  const [first, last] =
    scan === undefined
      ? [idIn('--unit', unit ?? '1')]
      : rangeIn(scan === true ? USUAL_RANGE : scan).map((end) => idIn('Each end of --scan', end));
  const wait = timeout ?? (scan === undefined ? ONE_UNIT_TIMEOUT_MS : undefined);
  return probeInputSchema.parse({
    link: parseLink(link),
    firstUnitId: first,
    lastUnitId: last,
    timeoutMs: wait === undefined ? undefined : wholeNumber('--timeout', wait, timeoutMs.unwrap()),
  });
}

function rangeIn(text: string): string[] {
  const [, first, last] = /^(\d+)-(\d+)$/.exec(text) ?? [];
  if (first && last && Number(first) <= Number(last)) return [first, last];
  throw new GenDeckError('invalid_input', `--scan takes a rising range such as 1-32, not ${JSON.stringify(text)}.`);
}

function showProgress(asked: number, total: number, found: number): void {
  const text = `Asked ${asked} of ${total} unit ids, found ${found}`;
  if (process.stderr.isTTY) process.stderr.write(`\r${text}`);
  else if (asked % 8 === 0 || asked === total) console.error(text);
}

function asText(found: FoundUnit[]): string {
  const rows = found.map(({ unitId, model, identity, warnings, problem }) => [
    String(unitId),
    model ?? '?',
    identity?.serialNumber ?? '-',
    identity?.firmware ?? '-',
    [problem, ...warnings].flatMap((note) => note?.message ?? []).join(' '),
  ]);
  return inColumns([['Unit', 'Model', 'Serial number', 'Firmware'], ...rows]).join('\n');
}
