import { useTranslations } from 'use-intl';
import type { State } from '@/lib/api/state';
import { SOURCE_IDS } from '@/lib/profiles/roles';
import { Reading } from '../ui/reading';

/** Each row takes the first of its roles that the model has. */
const ELECTRICAL = [
  ['voltage.l1l2', 'voltage.l1n'],
  ['voltage.l2l3', 'voltage.l2n'],
  ['voltage.l3l1', 'voltage.l3n'],
  ['frequency'],
  ['current.l1'],
  ['current.l2'],
  ['current.l3'],
  ['power.active', 'power.apparent'],
] as const;
const ENGINE = [
  ['speed'],
  ['battery'],
  ['coolant'],
  ['oilPressure'],
  ['fuelLevel'],
  ['runHours'],
  ['starts'],
  ['hoursToService'],
] as const;
type Quantity = (typeof ELECTRICAL | typeof ENGINE)[number][number];

/** The few readings that matter, picked by role so that every model looks the same. */
export function KeyReadings({ state }: { state: Pick<State, 'sources' | 'points'> }) {
  const t = useTranslations('device');
  const byRole = new Map(state.points.map((point) => [point.role, point]));
  const rowsOf = (subject: string, rows: readonly (readonly Quantity[])[]) =>
    rows.flatMap((choices) => {
      const quantity = choices.find((choice) => byRole.has(`${subject}.${choice}`));
      const point = byRole.get(`${subject}.${quantity}`);
      return quantity && point ? [{ quantity, point }] : [];
    });
  const groups = [...SOURCE_IDS, 'load' as const, 'engine' as const]
    .map((subject) => ({ subject, rows: rowsOf(subject, subject === 'engine' ? ENGINE : ELECTRICAL) }))
    .filter(({ rows }) => rows.length > 0);

  return (
    <div className="grid grid-cols-[repeat(auto-fit,minmax(15rem,1fr))] gap-x-10 gap-y-5">
      {groups.map(({ subject, rows }) => (
        <div key={subject}>
          <h3 className="mb-1 text-xs font-semibold tracking-wide text-muted uppercase">
            {state.sources.find((source) => source.id === subject)?.label ?? t(`subject.${subject}`)}
          </h3>
          <dl className="divide-y">
            {rows.map(({ quantity, point }) => (
              <div key={quantity} className="flex h-9 items-center justify-between gap-3 whitespace-nowrap">
                <dt className="truncate text-muted">{t(`quantity.${quantity}`)}</dt>
                <dd className="text-[0.9375rem]">
                  <Reading point={point} />
                </dd>
              </div>
            ))}
          </dl>
        </div>
      ))}
    </div>
  );
}
