import { expect, it } from 'vitest';
import { ownPath } from './sign-in-path';

const ORIGIN = 'http://127.0.0.1:3000';

it('follows one of our own paths', () => {
  expect(ownPath('/devices/1/points?q=oil', ORIGIN)).toBe('/devices/1/points?q=oil');
});

it.each([
  null,
  '',
  'http://127.0.0.2/a',
  '//127.0.0.2/a',
  '/\\127.0.0.2/a',
  '/\t/127.0.0.2/a',
  '/.//127.0.0.2',
  '//',
  'javascript:void 0',
  '/sign-in',
])('goes to the fleet instead of %j', (next) => expect(ownPath(next, ORIGIN)).toBe('/'));
