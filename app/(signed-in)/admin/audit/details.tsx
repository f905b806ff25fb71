import { useFormatter, useTranslations } from 'use-intl';
import { useDevices, useSites } from '@/components/queries/fleet';
import { useFeedLabel } from '@/components/site-diagram/use-feed-label';
import { Placeholder } from '@/components/ui/placeholder';
import { useTimeText } from '@/components/ui/time';
import type { AuditEntry } from '@/lib/api/audit';
import type { Wiring } from '@/lib/api/topology';
import { inWords, linesOf, type Plain } from './lines';

const INSTANT = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/;

function List({ rows }: { rows: { name: string; before?: string; text: string }[] }) {
  const t = useTranslations('audit');
  if (rows.length === 0) return <p className="text-muted">{t('noDetails')}</p>;
  return (
    <dl className="space-y-1.5">
      {rows.map(({ name, before, text }, index) => (
        <div key={index} className="gap-4 sm:flex">
          <dt className="shrink-0 text-muted sm:w-56">{name}</dt>
          <dd className="min-w-0 wrap-anywhere">
            {before === undefined ? text : t('change', { from: before, to: text })}
          </dd>
        </div>
      ))}
    </dl>
  );
}

/** The entry holds ids, so a device goes by the name that it has now. */
function WiringChange({ siteId, from, to }: { siteId: string; from: Wiring | null; to: Wiring }) {
  const t = useTranslations('audit.wiring');
  const words = useTranslations('topology');
  const format = useFormatter();
  const devices = useDevices(siteId);
  const nameOf = (id: string) => devices.data?.find((device) => device.id === id)?.name ?? t('gone');
  const labelOf = useFeedLabel(nameOf);
  if (!devices.data) return <Placeholder queries={[devices]} className="h-10" />;

  function partsOf({ switches, generators, buses }: Wiring) {
    const part = (key: string, name: string, role: string, load: string | null) =>
      [key, { name, text: load ? t('withLoad', { role, load }) : role }] as const;
    return new Map([
      ...switches.map(({ deviceId, inputs, loadName }) =>
        part(deviceId, nameOf(deviceId), t('fedBy', { feeds: format.list(inputs.map(labelOf)) }), loadName),
      ),
      ...generators.map(({ deviceId, bus, loadName }) => {
        const role = bus ? words('form.roles.bus', { number: bus }) : words('form.roles.plain');
        return part(deviceId, nameOf(deviceId), role, loadName);
      }),
      ...buses.map(({ number, loadName }) =>
        part(String(number), words('form.bus', { number }), words('source.bus'), loadName),
      ),
    ]);
  }
  const [before, after] = [from ? partsOf(from) : undefined, partsOf(to)];
  const rows = [...new Map([...(before ?? []), ...after])].map(([key, { name }]) => ({
    name,
    before: before && (before.get(key)?.text ?? labelOf(null)),
    text: after.get(key)?.text ?? labelOf(null),
  }));
  return <List rows={rows.filter((row) => row.before !== row.text)} />;
}

export function Details({ entry: { action, siteId, details }, timeZone }: { entry: AuditEntry; timeZone: string }) {
  const t = useTranslations('audit.values');
  const sites = useSites().data;
  const timeText = useTimeText(timeZone);
  if (action === 'site.wire' && siteId) {
    return <WiringChange siteId={siteId} {...(details.wiring as { from: Wiring | null; to: Wiring })} />;
  }

  function wordOf(value: Plain) {
    if (value === null || value === '') return t('unset');
    if (typeof value !== 'string') return typeof value === 'number' ? String(value) : t(value ? 'yes' : 'no');
    if (INSTANT.test(value) && Date.parse(value)) return timeText(value);
    return sites?.find(({ id }) => id === value)?.name ?? value;
  }
  const textOf = (values: Plain[]) => values.map(wordOf).join(', ') || t('none');
  // A device's entries have its site both by name and by id.
  const rows = linesOf(typeof details.siteId === 'string' ? { ...details, siteId: null } : details).map(
    ({ path, before, value }) => ({
      name: inWords(path.join('.').replace(/^siteIds$/, 'sites')),
      before: before && textOf(before),
      text: textOf(value),
    }),
  );
  return <List rows={rows} />;
}
