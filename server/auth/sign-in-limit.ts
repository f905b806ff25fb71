import { isIPv6 } from 'node:net';
import type { Context } from '../context';
import type { Prisma } from '../db/generated/client';
import { checkRoom, createCounters, limitGuess } from './counters';

const WINDOW_MS = 5 * 60_000;
const KNOWN_ADDRESSES_A_USER = 20;

/** One IPv6 subscriber has a whole /64 to choose addresses from. */
export function networkOf(address: string): string {
  if (!isIPv6(address)) return address;
  const [head = [], tail = []] = address.split('::').map((half) => half.split(':').filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail];
  return `${groups
    .slice(0, 4)
    .map((group) => parseInt(group, 16).toString(16))
    .join(':')}::/64`;
}

export async function rememberAddress(
  tx: Prisma.TransactionClient,
  userId: string,
  clientAddress: string,
  usedAt: Date,
) {
  const key = { userId, address: networkOf(clientAddress) };
  await tx.knownAddress.upsert({ where: { userId_address: key }, create: { ...key, usedAt }, update: { usedAt } });
  const old = await tx.knownAddress.findMany({
    where: { userId },
    orderBy: { usedAt: 'desc' },
    skip: KNOWN_ADDRESSES_A_USER,
  });
  await tx.knownAddress.deleteMany({ where: { userId, address: { in: old.map(({ address }) => address) } } });
}

/**
 * Slows the guessing of passwords. An account's own count spares the addresses that its user has signed in from, so
 * that strangers elsewhere cannot lock an operator out in an emergency.
 */
export function createSignInLimit({ db, now }: Context) {
  const ofAddress = createCounters(now, 50, WINDOW_MS);
  const ofAccountAtAddress = createCounters(now, 10, WINDOW_MS);
  const ofAccount = createCounters(now, 30, WINDOW_MS);

  return async <Result>(clientAddress: string, email: string, guess: () => Promise<Result>) => {
    const address = networkOf(clientAddress);
    // First, so that one address can neither load the database nor crowd out the other counters.
    checkRoom(ofAddress(address));
    const user = await db.user.findUnique({
      where: { email },
      select: { accounts: { select: { updatedAt: true } }, knownAddresses: { where: { address } } },
    });
    // A new password starts with a clean slate, whichever process set it.
    const account = `${email} ${user?.accounts[0]?.updatedAt.getTime()}`;
    const counters = [ofAddress(address), ofAccountAtAddress(`${address} ${account}`)];
    if (!user?.knownAddresses.length) counters.push(ofAccount(account));
    return limitGuess(counters, guess);
  };
}
