import fc from 'fast-check';
import { expect, test } from 'vitest';
import { groupsOf, keyOf, obstacleTo, plan } from './plan';

const deviceOf = ([site, port], index) => ({
  id: `device ${index}`,
  siteId: `site ${site}`,
  link: { type: 'tcp', host: '127.0.0.1', port },
});
const workersOf = (count) => Array.from({ length: count }, (_, index) => ({ token: index + 1, name: `w${index + 1}` }));
const leasesOf = (groups) =>
  groups.flatMap(({ devices, token }) => devices.map(({ id, link }) => ({ deviceId: id, link: keyOf(link), token })));

test('a site and a link each have one worker, and a plan that is carried out comes to rest, evenly', () => {
  const places = fc.array(fc.tuple(fc.nat(20), fc.nat(80)), { minLength: 1, maxLength: 40 });
  const count = fc.integer({ min: 1, max: 5 });
  fc.assert(
    fc.property(places, count, count, (drawn, before, after) => {
      const devices = drawn.map(deviceOf);
      let leases = leasesOf(plan({ devices, pins: [], workers: workersOf(before), leases: [] }));
      const replan = () => plan({ devices, pins: [], workers: workersOf(after), leases });
      for (let round = 0; round < 5; round++) leases = leasesOf(replan());
      expect(leasesOf(replan())).toEqual(leases);

      const tokenOf = ({ id }) => leases.find(({ deviceId }) => deviceId === id).token;
      for (const one of devices) {
        const kin = devices.filter(({ siteId, link }) => siteId === one.siteId || link.port === one.link.port);
        expect(new Set(kin.map(tokenOf)).size).toBe(1);
      }
      const loads = workersOf(after).map(({ token }) => leases.filter((lease) => lease.token === token).length);
      expect(loads.reduce((sum, load) => sum + load)).toBe(devices.length);
      expect(Math.max(...loads) - Math.min(...loads)).toBeLessThanOrEqual(replan()[0].devices.length);
    }),
    { seed: 1 },
  );
});

test('of conflicting pins the oldest wins, and nobody stands in for a pinned worker', () => {
  const devices = [
    [1, 1],
    [1, 2],
    [2, 2],
    [2, 3],
  ].map(deviceOf);
  const pins = [
    { link: '127.0.0.1:3', workerName: 'w2' },
    { link: '127.0.0.1:1', workerName: 'w1' },
  ];
  const [group] = groupsOf({ devices, pins });
  expect(devices.map(({ link }) => obstacleTo(link, group, pins))).toEqual(['pin_conflict', null, null, null]);
  expect(plan({ devices, pins, workers: workersOf(2), leases: [] })).toMatchObject([{ token: 2 }]);
  expect(plan({ devices, pins, workers: workersOf(1), leases: [] })).toMatchObject([{ token: undefined }]);
});
