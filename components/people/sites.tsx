import { useTranslations } from 'use-intl';
import { byName } from '@/lib/overview/findings';
import { useSites } from '../queries/fleet';
import { SelectField } from '../ui/field';
import { Placeholder } from '../ui/placeholder';

const NAMES_SHOWN = 3;

/** `null` is every site. */
type SiteIds = string[] | null;

export function SiteNames({ siteIds }: { siteIds: SiteIds }) {
  const t = useTranslations('people.sites');
  const sites = useSites().data ?? [];
  if (siteIds === null) return t('all');
  const names = sites
    .filter(({ id }) => siteIds.includes(id))
    .toSorted(byName)
    .map(({ name }) => name);
  return names.length > 0 && names.length <= NAMES_SHOWN ? names.join(', ') : t('count', { count: siteIds.length });
}

interface SitesFieldProps {
  value: SiteIds;
  onChange: (siteIds: SiteIds) => void;
  allLabel: string;
}

export function SitesField({ value, onChange, allLabel }: SitesFieldProps) {
  const t = useTranslations('people.sites');
  const sites = useSites();
  return (
    <div className="space-y-2">
      <SelectField
        name="siteIds"
        label={t('label')}
        hint={value?.length === 0 && t('noneHint')}
        value={value ? 'chosen' : 'all'}
        onChange={(event) => onChange(event.target.value === 'all' ? null : [])}
      >
        <option value="all">{allLabel}</option>
        <option value="chosen">{t('chosen')}</option>
      </SelectField>
      {value && !sites.data && <Placeholder queries={[sites]} className="h-11" />}
      {value && sites.data && (
        <div
          role="group"
          aria-label={t('chosen')}
          className="max-h-52 divide-y overflow-y-auto rounded-control border empty:hidden"
        >
          {sites.data.toSorted(byName).map(({ id, name }) => (
            <label key={id} className="flex min-h-11 cursor-pointer items-center gap-3 px-3 lg:min-h-9">
              <input
                type="checkbox"
                className="size-4 shrink-0 accent-accent"
                checked={value.includes(id)}
                onChange={(event) =>
                  onChange(event.target.checked ? [...value, id] : value.filter((each) => each !== id))
                }
              />
              <span className="min-w-0">{name}</span>
            </label>
          ))}
        </div>
      )}
    </div>
  );
}
