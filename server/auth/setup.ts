import { type SetupInput, userInputSchema } from '@/lib/api/people';
import { GenDeckError } from '@/lib/errors';
import type { Context } from '../context';
import { parseInput } from '../http/validation';
import type { Settings } from '../settings';
import { digestOf, randomSecret } from './secrets';
import { keepEnvironmentToken, revokeTokens } from './tokens';
import { createFirstAdministrator } from './users';

const alreadySetUp = () =>
  new GenDeckError('already_set_up', 'GenDeck has an administrator already. Sign in instead.', { status: 409 });

/** The environment creates only the first user: it never resets a password or brings back someone who was removed. */
async function setUpUnattended({ db, log }: Context, { email, password, token }: NonNullable<Settings['admin']>) {
  if ((await db.user.count()) === 0) {
    const input = { name: 'Administrator', email, password, role: 'admin' };
    await createFirstAdministrator(db, null, parseInput(userInputSchema, input, 'The administrator'));
  }
  const user = await db.user.findFirst({ where: { email: email.toLowerCase(), role: 'admin' } });
  if (!user) {
    log.warn(
      'GENDECK_ADMIN_EMAIL names none of the existing administrators, so the GENDECK_ADMIN_ settings are ignored',
    );
    if (token)
      await db.$transaction((tx) => revokeTokens(tx, null, { fromEnvironment: true, NOT: { hash: digestOf(token) } }));
  } else if (token) {
    await keepEnvironmentToken(db, user.id, token);
  }
}

/** Creates the first administrator: from the settings, or through a link that lasts until it is used or we stop. */
export async function startSetup(context: Context, { admin }: Settings) {
  const { db } = context;
  if (admin) await setUpUnattended(context, admin);

  const token = randomSecret();
  let done = false;
  // The last administrator cannot be removed, so once done it stays done.
  const needed = async () => !(done ||= (await db.user.count()) > 0);

  return {
    needed,
    path: (await needed()) ? `/setup?token=${token}` : null,

    async complete({ token: given, ...input }: SetupInput, clientAddress: string) {
      if (!(await needed())) throw alreadySetUp();
      // Comparing digests tells a stopwatch nothing about the token.
      if (digestOf(given) !== digestOf(token)) {
        const message = 'This set-up link is not valid. Open the one that GenDeck printed when it last started.';
        throw new GenDeckError('wrong_setup_token', message, { status: 403, field: 'token' });
      }
      if (!(await createFirstAdministrator(db, { clientAddress }, input))) throw alreadySetUp();
    },
  };
}

export type Setup = Awaited<ReturnType<typeof startSetup>>;
