import fc from 'fast-check';
import { groupsOf } from '@/components/site-diagram/network';
import { judge, sightingsOf, witnessesOf } from '@/components/site-diagram/sightings';
import { faultOfWiring } from '@/lib/topology/check';
import { arrange } from '@/lib/topology/wiring';

/** `signals` gives each source's [live, onLoad, volts], by its id. */
export function deviceOf(id, kind, signals, changes = {}) {
  const sources = Object.entries(signals).map(([source, [live, onLoad, volts = null]]) => ({
    ...{ id: source, kind: source.replace('2', ''), label: source, live, onLoad, volts, hertz: null },
  }));
  const feeds = sources.map(({ live, onLoad }) => (live === false || onLoad === false ? false : live && onLoad));
  const live = feeds.includes(true) || (feeds.includes(null) ? null : false);
  const load = { live, kw: null, kva: null, amps: null };
  const calm = { status: 'online', stale: false, mode: 'auto', engine: 'unknown', step: null, pollIntervalMs: 1000 };
  return { id, name: id, kind, sources, load, ...calm, ...changes };
}

export function sceneOf(stated, devices) {
  const groups = groupsOf(arrange(stated, devices).wiring, devices);
  const witnesses = witnessesOf(devices);
  const sightings = sightingsOf(groups, witnesses);
  const conductors = new Map([...sightings].map(([conductor, seen]) => [conductor, judge(seen)]));
  const [sources, consumers] = [groups.flatMap((each) => each.sources), groups.flatMap((each) => each.consumers)];
  return { groups, sources, consumers, witnesses, sightings, conductors };
}

const signal = fc.constantFrom(true, false, null);
const pole = fc.tuple(signal, signal);
const loadName = fc.constantFrom(null, 'Load');
const part = fc.record({
  role: fc.nat(5),
  picks: fc.tuple(fc.nat(99), fc.nat(99)),
  poles: fc.tuple(pole, pole),
  loadName,
});

/** Any valid wiring of up to ten devices, with any signals. */
export const anySite = fc
  .tuple(fc.array(part, { minLength: 1, maxLength: 10, size: 'max' }), loadName)
  .map(([parts, busLoad]) => {
    const wiring = { switches: [], generators: [], buses: [] };
    const feeds = [
      null,
      { type: 'utility' },
      { type: 'utility2' },
      ...[1, 2].map((number) => ({ type: 'unmonitored', number })),
    ];
    const devices = parts.map(({ role, picks, poles: [utility, generator], loadName }, index) => {
      const deviceId = `device${index}`;
      const own = { type: 'generator', deviceId };
      if (role < 2) {
        const bus = role === 0 ? null : 1 + (picks[0] % 2);
        wiring.generators.push({ deviceId, bus, loadName });
        if (bus && !wiring.buses.some(({ number }) => number === bus))
          wiring.buses.push({ number: bus, loadName: busLoad });
        feeds.push(bus ? { type: 'bus', number: bus } : own);
        return deviceOf(deviceId, 'generator', { generator });
      }
      const [first, second] = picks.map((pick) => feeds[pick % feeds.length]);
      wiring.switches.push({ deviceId, inputs: [first, role === 2 ? own : second], loadName });
      feeds.push({ type: 'switch', deviceId }, ...(role === 2 ? [own] : []));
      return deviceOf(deviceId, role === 2 ? 'amf' : 'switch', { utility, generator });
    });
    // Whatever feeds a switch may be listed after it.
    wiring.switches.reverse();
    return { wiring, devices };
  })
  .filter(({ wiring, devices }) => !faultOfWiring(wiring, devices));
