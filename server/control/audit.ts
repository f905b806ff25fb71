import type { ValueResult } from '@/lib/api/control';
import { hexOf } from '@/lib/control/pdu';
import type { Step } from '@/lib/control/values';
import type { Reading } from '@/lib/readings/types';
import type { AuditEvent } from '../audit/record';
import type { Command as CommandRow } from '../db/generated/client';

export const bytesOf = (steps: readonly Step[]) => steps.map(({ write }) => hexOf(write)).join(', ') || undefined;

function describeValues({ results, values, status }: CommandRow): string {
  const fate = (took: boolean | null) =>
    status === 'pending' ? '' : ` (${took === null ? 'not known' : took ? 'took' : 'did not take'})`;
  const changes = (results as ValueResult[]).map(
    ({ key, old, wanted, took }) => `${key}: ${old ?? '?'} → ${wanted}${fate(took)}`,
  );
  const asked = Object.entries(values as object).map(([key, value]) => `${key}: ${String(value)}`);
  return (changes.length > 0 ? changes : asked).join(', ');
}

const describeGate = ({ gateReadings }: CommandRow) =>
  Object.entries((gateReadings ?? {}) as unknown as Record<string, Reading>)
    .map(([key, { value, quality }]) => `${key}: ${quality === 'good' ? String(value) : quality}`)
    .join(', ');

/** `command.request` is the intent, stored before the write, and `command.finish` the outcome. */
export function auditEventOf(row: CommandRow, wire: object = {}): AuditEvent {
  return {
    action: row.status === 'pending' ? 'command.request' : 'command.finish',
    outcome: row.status,
    subject: row.deviceName,
    siteId: row.siteId,
    deviceId: row.deviceId,
    at: row.finishedAt ?? row.requestedAt,
    details: {
      command: row.command,
      code: row.code ?? undefined,
      message: row.message ?? undefined,
      values: describeValues(row) || undefined,
      gate: describeGate(row) || undefined,
      ...wire,
      commandId: row.id,
    },
  };
}
