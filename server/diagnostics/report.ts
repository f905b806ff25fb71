import type { Diagnostics, UnitDiagnostics } from '@/lib/api/diagnostics';
import type { Device } from '@/lib/api/fleet';
import type { Message } from '@/lib/modbus/message';
import { version } from '@/package.json';
import { codeOf } from '../modbus/traffic-log';
import type { UnitOnWire } from '../worker/types';

const tenths = (value = 0) => Math.round(value * 10) / 10;
const hex = (bytes: Message) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join(' ');

function unitOf({ snapshot: { device, contact }, traffic }: UnitOnWire): UnitDiagnostics {
  const { id, name, modelName, unitId, pollIntervalMs, timeoutMs } = device;
  const times = traffic.replyTimesMs;
  return {
    ...{ deviceId: id, name, modelName, unitId, pollIntervalMs, timeoutMs, ...contact },
    requests: traffic.requests,
    errors: Array.from(traffic.errors, ([code, count]) => ({ code, count })).sort((a, b) => b.count - a.count),
    replyMs:
      times.length > 0
        ? { fastest: tenths(times[0]), median: tenths(times[times.length >> 1]), slowest: tenths(times.at(-1)) }
        : null,
  };
}

function exchangesOf(units: UnitOnWire[], nowMs: number): Diagnostics['exchanges'] {
  const originMs = nowMs - performance.now();
  return units
    .flatMap(({ traffic }) => traffic.exchanges)
    .sort((one, other) => other.sentAtMs - one.sentAtMs)
    .map(({ sentAtMs, tookMs, request, reply, error }) => ({
      at: new Date(originMs + sentAtMs).toISOString(),
      unitId: request[0] ?? 0,
      tookMs: tenths(tookMs),
      request: hex(request),
      reply: reply && hex(reply),
      error: error && codeOf(error),
    }));
}

export interface WireView {
  device: Device;
  /** Only those that the caller may see. */
  units: UnitOnWire[];
  hiddenUnits: number;
}

export const diagnosticsOf = ({ device, units, hiddenUnits }: WireView, nowMs: number): Diagnostics => ({
  units: units.map(unitOf).sort((one, other) => one.unitId - other.unitId),
  hiddenUnits,
  exchanges: exchangesOf(
    units.filter(({ snapshot }) => snapshot.device.id === device.id),
    nowMs,
  ),
});

/** Fit to be posted in public. Fields are picked one by one, and messages left out, since they name addresses. */
export function bugReportOf({ device, units, hiddenUnits }: WireView, nowMs: number) {
  const { link } = device;
  return {
    gendeck: version,
    node: process.version,
    platform: `${process.platform} ${process.arch}`,
    at: new Date(nowMs).toISOString(),
    link: link.type === 'serial' ? { ...link, path: undefined } : { type: link.type, port: link.port },
    unitId: device.unitId,
    options: device.options,
    units: units.map(unitOf).map((unit) => {
      const { unitId, modelName, status, identity, pollIntervalMs, achievedIntervalMs, timeoutMs } = unit;
      const { requests, errors, replyMs, problem, warnings } = unit;
      return {
        ...{ unitId, modelName, status, identity, pollIntervalMs, achievedIntervalMs, timeoutMs },
        ...{ requests, errors, replyMs, problem: problem?.code ?? null, warnings: warnings.map(({ code }) => code) },
      };
    }),
    hiddenUnits,
    exchanges: exchangesOf(units, nowMs),
  };
}
