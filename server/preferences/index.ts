import { preferencesPatchSchema, preferencesSchema } from '@/lib/api/preferences';
import { DEFAULT_UNITS } from '@/lib/units/convert';
import type { Capability, Context } from '../context';
import { route } from '../http/route';

const OWN = { path: '/me/preferences', permission: 'view', response: preferencesSchema } as const;

/** How each user likes values shown. */
export const startPreferences = ({ db }: Context): Capability => ({
  routes: [
    route({ ...OWN, method: 'GET', summary: 'Get your display units' }, async ({ principal: { userId } }) =>
      preferencesSchema.parse((await db.preferences.findUnique({ where: { userId } })) ?? DEFAULT_UNITS),
    ),
    route(
      {
        ...OWN,
        method: 'PATCH',
        summary: 'Choose your display units',
        sessionOnly: true,
        body: preferencesPatchSchema,
      },
      async ({ principal: { userId }, body }) => {
        const create = { userId, ...DEFAULT_UNITS, ...body };
        return preferencesSchema.parse(await db.preferences.upsert({ where: { userId }, create, update: body }));
      },
    ),
  ],
});
