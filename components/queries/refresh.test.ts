import { QueryClient, QueryObserver } from '@tanstack/react-query';
import { expect, it, vi } from 'vitest';
import { createRefresher } from './refresh';

it('ends a flood of pushes with a fetch that began after the last, and drops older answers', async () => {
  const client = new QueryClient();
  const answers = [];
  const queryFn = () => new Promise((resolve) => answers.push(resolve));
  const unsubscribe = new QueryObserver(client, { queryKey: ['alarms'], queryFn }).subscribe(() => {});
  const refresh = createRefresher(client);

  const done = refresh('alarms');
  await vi.waitFor(() => expect(answers).toHaveLength(2));
  for (let push = 0; push < 50; push++) await refresh('alarms');
  answers[1]('during the flood');
  await vi.waitFor(() => expect(answers).toHaveLength(3));
  answers[2]('after the flood');
  answers[0]('before the flood');
  await done;

  expect(client.getQueryData(['alarms'])).toBe('after the flood');
  expect(answers).toHaveLength(3);
  unsubscribe();
});
