import { type ReactNode, useId, useLayoutEffect, useRef, useState } from 'react';
import { useTranslations } from 'use-intl';
import type { Alarm } from '@/lib/api/alarms';
import type { Wiring } from '@/lib/api/topology';
import { Headline } from '../one-line/headline';
import { Legend } from '../one-line/legend';
import { ConsumerCaptions, SourceCaption, type Telling } from './captions';
import { Drawing } from './drawing';
import { layOut } from './layout';
import { type Group, groupsOf } from './network';
import { type SiteDevice, witnessesOf } from './sightings';
import { useConductors } from './use-conductors';
import { useWords } from './use-words';

function useWidth() {
  const ref = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const element = ref.current;
    if (!element) return;
    const measure = () => setWidth(element.clientWidth);
    measure();
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return [ref, width] as const;
}

function GroupDiagram({ group, roomPx, ...telling }: Telling & { group: Group; roomPx: number }) {
  const plan = layOut(group, roomPx);
  return (
    <div className="-mx-1 overflow-x-auto px-1 py-4 sm:py-6">
      <div className="relative mx-auto text-sm" style={{ width: plan.width, height: plan.height }}>
        <Drawing plan={plan} scene={telling.scene} />
        {plan.sources.map((placed) => (
          <SourceCaption key={placed.source.id} {...placed} {...telling} />
        ))}
        {plan.consumers.map((placed) => (
          <ConsumerCaptions key={placed.consumer.id} {...placed} {...telling} />
        ))}
      </div>
    </div>
  );
}

interface SiteDiagramProps {
  /** With a place for every device: see `arrange`. */
  wiring: Wiring;
  devices: readonly SiteDevice[];
  openAlarms: readonly Alarm[];
  /** Shown beside the legend. */
  children?: ReactNode;
}

export function SiteDiagram({ wiring, devices, openAlarms, children }: SiteDiagramProps) {
  const t = useTranslations();
  const headlineId = useId();
  const [ref, roomPx] = useWidth();
  const groups = groupsOf(wiring, devices);
  const witnesses = witnessesOf(devices);
  const scene = {
    sources: groups.flatMap(({ sources }) => sources),
    consumers: groups.flatMap(({ consumers }) => consumers),
    witnesses,
    conductors: useConductors(groups, witnesses),
  };
  const words = useWords(scene);
  const { name, tone, text } = words.summary();
  return (
    <figure aria-label={t('topology.diagram')} aria-describedby={headlineId}>
      <Headline id={headlineId} name={name} tone={tone}>
        {devices.every(({ stale }) => stale) ? t('diagram.headline.stale') : text}
      </Headline>
      <div ref={ref} className="divide-y divide-dashed">
        {roomPx > 0 &&
          groups.map((group) => (
            <GroupDiagram key={group.consumers[0]?.id} {...{ group, roomPx, scene, words, openAlarms }} />
          ))}
      </div>
      <div className="flex flex-wrap items-center justify-between gap-x-6 gap-y-2 border-t pt-3">
        <Legend />
        {children}
      </div>
    </figure>
  );
}
