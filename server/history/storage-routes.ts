import { type Retention, retentionSchema, storageQuerySchema, storageSchema } from '@/lib/api/storage';
import { GenDeckError } from '@/lib/errors';
import { differences } from '../audit/differences';
import { recordAudit } from '../audit/record';
import type { Context } from '../context';
import { route } from '../http/route';
import { findRetention, saveRetention } from './retention';
import { measureStorage } from './usage';

/** A coarser level stands in for a finer one that has gone, so it must last as long. */
function requireOrder(retention: Retention): Retention {
  for (const [finer, field] of [
    ['readings', 'minutes'],
    ['minutes', 'hours'],
  ] as const) {
    if (retention[field] >= retention[finer]) continue;
    const message = `${field} must be kept at least as long as ${finer}: ${retention[finer]} days.`;
    throw new GenDeckError('invalid_retention', message, { field });
  }
  return retention;
}

export const storageRoutes = ({ db, now }: Context, sweep: () => Promise<void>) => [
  route(
    {
      method: 'GET',
      path: '/storage',
      summary: 'The disk in use and its forecast, under the present retention or another',
      permission: 'manage',
      query: storageQuerySchema,
      response: storageSchema,
    },
    async ({ query }) => measureStorage(db, requireOrder({ ...(await findRetention(db)), ...query }), now()),
  ),

  route(
    {
      method: 'PUT',
      path: '/storage/retention',
      summary: 'Set for how long history is kept, and delete what is older',
      permission: 'manage',
      body: retentionSchema,
      response: storageSchema,
    },
    async ({ principal, body }) => {
      requireOrder(body);
      await db.$transaction(async (transaction) => {
        const details = differences(await findRetention(transaction), body);
        await saveRetention(transaction, body);
        await recordAudit(transaction, principal, { action: 'retention.update', subject: 'History', details });
      });
      await sweep();
      return measureStorage(db, body, now());
    },
  ),
];
