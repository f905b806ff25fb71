import { idParams } from '@/lib/api/common';
import { type HistoryQuery, historyQuerySchema, historySchema } from '@/lib/api/history';
import { GenDeckError } from '@/lib/errors';
import { requireModel } from '@/lib/profiles';
import type { Profile } from '@/lib/profiles/types';
import { decimalsOf } from '@/lib/readings/decode';
import type { Context } from '../context';
import { requireDevice } from '../fleet/queries';
import { route } from '../http/route';
import { rowLayoutOf, type Slot } from './layout';
import { findBuckets, findStreams } from './queries';
import type { Recorder } from './recorder';
import { gridOf, type Range, toSamples } from './samples';
import { DAY_MS } from './writer';

const DEFAULT_RANGE_MS = 3_600_000;
const MAX_RANGE_DAYS = 3660;
/** Beyond the point's step, for means and for values converted from another unit. */
const EXTRA_DECIMALS = 2;

function rangeOf(query: HistoryQuery, now: number): Range {
  const to = query.to === undefined ? now : Date.parse(query.to);
  const from = query.from === undefined ? to - DEFAULT_RANGE_MS : Date.parse(query.from);
  const refuse = (why: string) => new GenDeckError('invalid_range', why, { field: 'from' });
  if (from > to) throw refuse(`The range runs backwards: "from" is after ${query.to ? '"to"' : 'now'}.`);
  if (to - from > MAX_RANGE_DAYS * DAY_MS) {
    throw refuse(`The range is too long: "from" and "to" can be ${MAX_RANGE_DAYS} days apart at most.`);
  }
  return { from, to };
}

function requireSlot(profile: Profile, key: string): Slot {
  const index = profile.points.findIndex((point) => point.key === key);
  if (index < 0) {
    const message = `This device has no point "${key}". GET /devices/{id} lists its points.`;
    throw new GenDeckError('unknown_point', message, { field: 'point' });
  }
  const slot = rowLayoutOf(profile).places[index]?.slot;
  if (!slot || slot.codes) {
    const message = `The point "${key}" is not a number or a bit, so it has no minimum, mean or maximum.`;
    throw new GenDeckError('point_not_numeric', message, { field: 'point' });
  }
  return slot;
}

export const historyRoute = ({ db, now }: Context, recorder: Recorder) =>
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
      const polled = recorder.profileOf(device.id);
      const profile =
        polled?.modelId === device.model ? polled : requireModel(device.model).profile({ options: device.options });
      const slots = query.point.map((key) => requireSlot(profile, key));
      const { maxPoints } = query;
      const grid = gridOf(rangeOf(query, now()), maxPoints);
      const until = Math.min(grid.to, now());
      const streams = await findStreams(db, device.id);

      // One at a time, so that a wide chart leaves connections free for the writers.
      const series = [];
      for (const slot of slots) {
        const buckets = await findBuckets(db, streams, slot, grid);
        const samples = toSamples(buckets, { maxPoints, until, decimals: decimalsOf(slot.scale) + EXTRA_DECIMALS });
        series.push({ key: slot.key, unit: slot.unit, samples });
      }
      return { series };
    },
  );
