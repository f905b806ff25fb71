import { idParams } from '@/lib/api/common';
import type { Device } from '@/lib/api/fleet';
import {
  exportQuerySchema,
  historyQuerySchema,
  historySchema,
  replayQuerySchema,
  replaySchema,
} from '@/lib/api/history';
import { GenDeckError } from '@/lib/errors';
import type { Context } from '../context';
import { requireDevice, requireSite } from '../fleet/queries';
import { route } from '../http/route';
import { columnOf, exportResponse, type Subject } from './export';
import { type Slot, slotOf } from './layout';
import { presentProfile, presentStream, unknownPoint } from './points';
import { readReplay } from './replay';
import { openArchive, readSamples } from './series';
import { placeIn, type StoredStream } from './stored';
import { DAY_MS, HOUR_MS, type Range } from './time';

const MAX_RANGE_DAYS = 3660;
const MAX_REPLAY_DAYS = 31;

function rangeOf(query: { from?: string; to?: string }, now: number, maxDays = MAX_RANGE_DAYS): Range {
  const to = query.to === undefined ? now : Date.parse(query.to);
  const from = query.from === undefined ? to - HOUR_MS : Date.parse(query.from);
  const refuse = (why: string) => new GenDeckError('invalid_range', why, { field: 'from' });
  if (from > to) throw refuse(`The range runs backwards: "from" is after ${query.to ? '"to"' : 'now'}.`);
  if (to - from > maxDays * DAY_MS) {
    throw refuse(`The range is too long: "from" and "to" can be ${maxDays} days apart at most.`);
  }
  return { from, to };
}

function requireSlot(device: Device, streams: StoredStream[], key: string): Slot {
  const layout = presentStream(device, streams)?.layout;
  const point = presentProfile(device, streams).points.find((point) => point.key === key);
  const slot = (layout && placeIn(layout, key)?.slot) ?? (point && slotOf(point));
  if (!slot && !point) throw unknownPoint(key, 'point');
  if (slot && !slot.codes) return slot;
  const message = `The point "${key}" is not a number or a bit, so it has no minimum, mean or maximum.`;
  throw new GenDeckError('point_not_numeric', message, { field: 'point' });
}

export const historyRoutes = ({ db, now }: Context) => [
  route(
    {
      method: 'GET',
      path: '/devices/{id}/history',
      summary: 'The minimum, mean and maximum of points over time',
      permission: 'view',
      params: idParams,
      query: historyQuerySchema,
      response: historySchema,
    },
    async ({ principal, params, query }) => {
      const device = await requireDevice(db, principal, params.id);
      const archive = await openArchive(db, device.id, now());
      const slots = query.point.map((key) => requireSlot(device, archive.streams, key));
      const range = rangeOf(query, archive.now);
      // One at a time, so that a wide chart leaves connections free for the writers.
      const series = [];
      for (const slot of slots) {
        series.push({
          key: slot.key,
          unit: slot.unit,
          samples: await readSamples(archive, slot, range, query.maxPoints),
        });
      }
      return { series };
    },
  ),

  route(
    {
      method: 'GET',
      path: '/devices/{id}/replay',
      summary: "A device's plant and main readings as they were at each stored moment",
      permission: 'view',
      params: idParams,
      query: replayQuerySchema,
      response: replaySchema,
    },
    async ({ principal, params, query }) => {
      const device = await requireDevice(db, principal, params.id);
      return readReplay(db, device, { ...rangeOf(query, now(), MAX_REPLAY_DAYS), maxFrames: query.maxFrames }, now());
    },
  ),

  route(
    {
      method: 'GET',
      path: '/history/export',
      summary: 'Points of any devices over time, as CSV',
      permission: 'view',
      query: exportQuerySchema,
      status: 200,
    },
    async ({ principal, query }) => {
      const range = rangeOf(query, now());
      const subjects = new Map<string, Subject>();
      const subjectOf = async (id: string) => {
        const device = await requireDevice(db, principal, id);
        const { timeZone } = await requireSite(db, principal, device.siteId);
        return { device, timeZone, archive: await openArchive(db, id, now()) };
      };
      const columns = [];
      for (const series of query.series) {
        const [id = '', ...key] = series.split(':');
        const subject = subjects.get(id) ?? (await subjectOf(id));
        subjects.set(id, subject);
        columns.push(columnOf(subject, key.join(':')));
      }
      return exportResponse(columns, range, query.level);
    },
  ),
];
