import { AsyncLocalStorage } from 'node:async_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { noteAsyncContexts, withAsyncContext } from './async-context';

noteAsyncContexts();

const storeAfter = (store, value, waitMs) =>
  withAsyncContext(() => store.run(value, () => sleep(waitMs).then(() => store.getStore())));

test('a store keeps its value while other work ends, and is switched off after the last', async () => {
  const store = new AsyncLocalStorage();
  const disable = vi.spyOn(store, 'disable');
  const slow = storeAfter(store, 'slow', 60);
  expect(await storeAfter(store, 'quick', 0)).toBe('quick');
  expect(await slow).toBe('slow');
  await vi.waitFor(() => expect(disable).toHaveBeenCalledOnce());

  expect(await storeAfter(store, 'again', 5)).toBe('again');
  await vi.waitFor(() => expect(disable).toHaveBeenCalledTimes(2));
});

test('work that begins just as the last has failed keeps its value', async () => {
  const store = new AsyncLocalStorage();
  const failing = withAsyncContext(() => store.run('first', () => Promise.reject(new Error('Failed'))));
  await expect(failing).rejects.toThrow('Failed');
  expect(await storeAfter(store, 'next', 20)).toBe('next');
});
