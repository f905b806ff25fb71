import { z } from 'zod';
import { id, idParams, instant, listOf } from '@/lib/api/common';
import {
  amendmentInputSchema,
  loadBankInputSchema,
  noteInputSchema,
  signOffInputSchema,
  type TestRecord,
  testRecordSchema,
} from '@/lib/api/test-log';
import { GenDeckError, notFound } from '@/lib/errors';
import { type Principal, seesSite } from '../auth/principal';
import type { Context } from '../context';
import { requireDevice } from '../fleet/queries';
import { idPageQuery, pageOf } from '../http/paging';
import { route, type Route } from '../http/route';
import { addLoadBankTest, addNote, amendRecord, signRecord } from './changes';
import { findTestRecords, requireRecord, siteOfRecord } from './queries';

const listQuery = idPageQuery.extend({ siteId: id, from: instant.optional(), to: instant.optional() });
const ADDS_ENTRY = {
  method: 'POST',
  permission: 'operate',
  params: idParams,
  status: 201,
  response: testRecordSchema,
} as const;

const dateOf = (at: string | undefined) => (at === undefined ? undefined : new Date(at));

export function recordRoutes({ db, now }: Context, announce: (siteId: string) => void): Route[] {
  async function seenId(principal: Principal, recordId: string) {
    const siteId = await siteOfRecord(db, recordId);
    if (!siteId || !seesSite(principal, siteId)) throw notFound('test record');
    return recordId;
  }

  function announced(record: TestRecord) {
    announce(record.siteId);
    return record;
  }

  async function list(principal: Principal, { siteId, from, to, cursor, limit }: z.output<typeof listQuery>) {
    const period = { siteId, from: dateOf(from), to: dateOf(to) };
    if (period.from && period.to && period.from > period.to) {
      throw new GenDeckError('invalid_input', 'from must not be after to.', { field: 'from' });
    }
    const records = seesSite(principal, siteId) ? await findTestRecords(db, period) : [];
    const first = records.findIndex((record) => record.id === cursor) + 1;
    if (cursor && first === 0)
      throw new GenDeckError('invalid_input', 'cursor is not from this list.', { field: 'cursor' });
    return pageOf(records.slice(first), limit, (record) => record);
  }

  return [
    route(
      {
        method: 'GET',
        path: '/test-records',
        summary: 'List a site’s runs, load-bank tests and transfers with their verdicts, newest first',
        permission: 'view',
        query: listQuery,
        response: listOf(testRecordSchema),
      },
      ({ principal, query }) => list(principal, query),
    ),
    route(
      {
        method: 'GET',
        path: '/test-records/{id}',
        summary: 'Get a test record',
        permission: 'view',
        params: idParams,
        response: testRecordSchema,
      },
      async ({ principal, params }) => requireRecord(db, await seenId(principal, params.id)),
    ),
    route(
      {
        method: 'POST',
        path: '/test-records',
        summary: 'Add a test that was done with a load bank',
        permission: 'operate',
        body: loadBankInputSchema,
        status: 201,
        response: testRecordSchema,
      },
      async ({ principal, body }) => {
        const device = await requireDevice(db, principal, body.deviceId);
        return announced(await addLoadBankTest(db, principal, device, { ...body, deviceId: device.id }, now()));
      },
    ),
    route(
      {
        ...ADDS_ENTRY,
        path: '/test-records/{id}/notes',
        summary: 'Add a note to an unsigned test record',
        body: noteInputSchema,
      },
      async ({ principal, params, body }) =>
        announced(await addNote(db, principal, await seenId(principal, params.id), body, now())),
    ),
    route(
      {
        ...ADDS_ENTRY,
        path: '/test-records/{id}/sign-off',
        summary: 'Sign a test record, which freezes it',
        body: signOffInputSchema,
      },
      async ({ principal, params, body }) =>
        announced(await signRecord(db, principal, await seenId(principal, params.id), body, now())),
    ),
    route(
      {
        ...ADDS_ENTRY,
        path: '/test-records/{id}/amendments',
        summary: 'Amend a signed test record, or withdraw a mistyped load-bank test',
        body: amendmentInputSchema,
      },
      async ({ principal, params, body }) =>
        announced(await amendRecord(db, principal, await seenId(principal, params.id), body, now())),
    ),
  ];
}
