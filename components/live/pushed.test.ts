import { describe, expect, it } from 'vitest';
import { keepWatched, liveDetail, markLost, record } from './pushed';

const fetched = {
  id: 'a',
  mode: 'off',
  points: [
    { key: 'volts', value: 100, quality: 'good' },
    { key: 'hertz', value: 49, quality: 'good' },
    { key: 'fuel', value: null, quality: 'unavailable' },
  ],
};
const update = (points) => ({ id: 'a', contact: { status: 'online' }, plant: { mode: 'auto' }, points });
const shown = (pushes) =>
  liveDetail(fetched, pushes.get('a')).points.map(({ value, quality }) => `${value} ${quality}`);

function watched() {
  const pushes = new Map();
  record(
    pushes,
    update([
      ['volts', 230, 'good'],
      ['hertz', 50, 'good'],
    ]),
  );
  return pushes;
}

describe('a device with its pushes', () => {
  it('is stale until its first push', () => {
    expect(liveDetail(fetched, undefined).stale).toBe(true);
    expect(shown(new Map())).toEqual(['100 stale', '49 stale', 'null unavailable']);
  });

  it('shows what was pushed, whatever a fetch brought', () => {
    const pushes = watched();
    record(pushes, update([['volts', 231, 'good']]));
    expect(liveDetail(fetched, pushes.get('a'))).toMatchObject({ mode: 'auto', stale: false });
    expect(shown(pushes)).toEqual(['231 good', '50 good', 'null unavailable']);
  });

  it('keeps the last values, as stale, when the socket is lost', () => {
    const pushes = watched();
    markLost(pushes);
    expect(shown(pushes)).toEqual(['230 stale', '50 stale', 'null unavailable']);
  });

  it('revives only what is pushed again after a loss', () => {
    const pushes = watched();
    markLost(pushes);
    record(pushes, update([['volts', 229, 'good']]));
    expect(shown(pushes)).toEqual(['229 good', '49 stale', 'null unavailable']);
  });

  it('stops vouching for what is no longer watched', () => {
    const pushes = watched();
    keepWatched(pushes, { summaries: ['a'], details: [] });
    expect(liveDetail(fetched, pushes.get('a')).stale).toBe(false);
    expect(shown(pushes)).toEqual(['100 stale', '49 stale', 'null unavailable']);
    keepWatched(pushes, { summaries: [], details: [] });
    expect(liveDetail(fetched, pushes.get('a')).stale).toBe(true);
  });
});
