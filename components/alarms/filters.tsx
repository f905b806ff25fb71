import { useTranslations } from 'use-intl';
import { ALARM_STATES } from '@/lib/alarms/kinds';
import { SEVERITIES } from '@/lib/profiles/roles';
import { byName } from '@/lib/overview/findings';
import { useDevices, useSites } from '../queries/fleet';
import { INPUT_CLASSES } from '../ui/field';
import { useAddressParam } from '../ui/use-address-param';

const OPEN_STATES = ALARM_STATES.filter((state) => state !== 'normal');

/** The filters in the address. A severity or state that does not exist filters nothing. */
export function useFilters(ownDeviceId?: string) {
  const [site, setSite] = useAddressParam('site');
  const [device, setDevice] = useAddressParam('device');
  const [severity, setSeverity] = useAddressParam('severity');
  const [state, setState] = useAddressParam('state');
  const [text, setText] = useAddressParam('q');
  return {
    scope: ownDeviceId ? { deviceId: ownDeviceId } : { siteId: site || undefined, deviceId: device || undefined },
    severity: SEVERITIES.find((known) => known === severity),
    state: OPEN_STATES.find((known) => known === state),
    text,
    set: { site: setSite, device: setDevice, severity: setSeverity, state: setState, text: setText },
  };
}
type Filters = ReturnType<typeof useFilters>;

interface ChoiceProps {
  name: 'site' | 'device' | 'severity' | 'state';
  value: string | undefined;
  options: { id: string; name: string }[];
  onChange: (value: string) => void;
}

function Choice({ name, value = '', options, onChange }: ChoiceProps) {
  const t = useTranslations('alarms.filter');
  const isListed = !value || options.some(({ id }) => id === value);
  return (
    <div className="min-w-0 flex-1 basis-36 sm:max-w-48">
      <select
        aria-label={t(`${name}.label`)}
        value={value}
        onChange={({ target }) => onChange(target.value)}
        className={INPUT_CLASSES}
      >
        <option value="">{t(`${name}.any`)}</option>
        {!isListed && <option value={value}>{t('unlisted')}</option>}
        {options.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </select>
    </div>
  );
}

export function PlaceFilters({ filters: { scope, set } }: { filters: Filters }) {
  const sites = useSites().data ?? [];
  const devices = (useDevices().data ?? [])
    .filter(({ siteId }) => !scope.siteId || siteId === scope.siteId)
    .map(({ id, name, siteName }) => ({ id, name: scope.siteId ? name : `${siteName} · ${name}` }));
  function chooseSite(id: string) {
    set.site(id);
    set.device('');
  }
  return (
    <>
      <Choice name="site" value={scope.siteId} options={sites.toSorted(byName)} onChange={chooseSite} />
      <Choice name="device" value={scope.deviceId} options={devices.sort(byName)} onChange={set.device} />
    </>
  );
}

export function AlarmFilters({ filters: { severity, state, set } }: { filters: Filters }) {
  const t = useTranslations('alarms');
  const severities = SEVERITIES.map((id) => ({ id, name: t(`severity.${id}`) }));
  const states = OPEN_STATES.map((id) => ({ id, name: t(`state.${id}`) }));
  return (
    <>
      <Choice name="severity" value={severity} options={severities} onChange={set.severity} />
      <Choice name="state" value={state} options={states} onChange={set.state} />
    </>
  );
}
