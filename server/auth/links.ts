import { GenDeckError } from '@/lib/errors';
import type { Settings } from '../settings';
import { digestOf, randomSecret } from './secrets';

export const linkNotValid = () =>
  new GenDeckError(
    'link_not_valid',
    'This link has been used, has expired or was withdrawn. Ask an administrator for a new one.',
    { status: 404 },
  );

/** A one-time link to a page, at the public URL or else where the administrator reached us, and what to store of it. */
export function newLink({ publicUrl }: Settings, request: Request, page: string) {
  const token = randomSecret();
  const origin = publicUrl ?? request.headers.get('origin') ?? new URL(request.url).origin;
  return { url: `${origin}${page}?token=${token}`, hash: digestOf(token) };
}
