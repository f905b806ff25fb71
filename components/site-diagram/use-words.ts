import { useFormatter, useTranslations } from 'use-intl';
import type { Consumer, Source } from './network';
import { witnessOf } from './sightings';
import { type Scene, summaryOf } from './standing';

/** Beyond this, a sentence counts loads instead of naming them. */
const MOST_NAMED = 3;

/** The names of a site's parts, and the sentences that say what its diagram shows. */
export function useWords(scene: Scene) {
  const t = useTranslations('topology');
  const format = useFormatter();
  const { sources, consumers, witnesses } = scene;
  const deviceName = (part: { deviceId?: string }) => witnessOf(witnesses, part)?.device.name ?? '';
  const loadCount = consumers.filter(({ load }) => load).length;

  function source(part: Source): string {
    const { feed, label = '', deviceId } = part;
    // A controller that works a switch too is named there.
    if (deviceId)
      return consumers.some((each) => each.deviceId === deviceId) ? t('source.generator') : deviceName(part);
    if (feed?.type === 'utility' || feed?.type === 'utility2') return t(`feed.${feed.type}`);
    if (feed?.type !== 'unmonitored') return label;
    const isAlone = sources.filter(({ kind }) => kind === 'generator').length === 1;
    return isAlone ? t('source.generator') : t('source.numbered', { number: feed.number });
  }

  function conductor(id: string): string {
    const [first] = sources.filter(({ output }) => output === id);
    if (!first) return deviceName(consumers.find(({ output }) => output === id) ?? {});
    return first.id === id ? source(first) : t('source.bus');
  }

  function load({ load, deviceId, output }: Consumer): string {
    if (load?.name) return load.name;
    return loadCount === 1
      ? t('load.only')
      : t('load.of', { name: deviceId ? deviceName({ deviceId }) : conductor(output) });
  }

  function summary() {
    const { tone, standings, lostUtilities, offline, disputes } = summaryOf(scene);
    const firstDown = sources.some(({ isSecond }) => isSecond) ? 'sentence.utility1Down' : 'sentence.utilityDown';
    const sentences = [
      ...standings.map(({ name, consumers: loads }) => {
        const [count, state] = [loads.length, t(`standing.${name}`, { count: loads.length })];
        if (standings.length === 1) return t('sentence.all', { count, state });
        if (count > MOST_NAMED) return t('sentence.counted', { count, state });
        return t('sentence.named', { names: format.list(loads.map(load)), state: t(`standingOfNamed.${name}`) });
      }),
      ...new Set(lostUtilities.map(({ isSecond }) => t(isSecond ? 'sentence.utility2Down' : firstDown))),
      ...(offline.length > 0
        ? [t('sentence.offline', { count: offline.length, names: format.list(offline.map(({ name }) => name)) })]
        : []),
      ...disputes.map(([id, { disputedBy }]) => {
        const names = disputedBy.map((deviceId) => deviceName({ deviceId }));
        return t('sentence.dispute', { count: names.length, names: format.list(names), conductor: conductor(id) });
      }),
    ];
    return { name: standings[0]?.name ?? 'unknown', tone, text: sentences.join(' ') };
  }

  return { source, conductor, load, summary };
}

export type Words = ReturnType<typeof useWords>;
