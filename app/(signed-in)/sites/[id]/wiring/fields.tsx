import type { ReactNode } from 'react';
import { useFormatter, useTranslations } from 'use-intl';
import { useFeedLabel } from '@/components/site-diagram/use-feed-label';
import { SelectField, TextField } from '@/components/ui/field';
import type { Wiring } from '@/lib/api/topology';
import { conductorOf, ownGenerator, runsEngine, type Wirable } from '@/lib/topology/wiring';
import { feedsFor, roleOf, rolesFor, switchesFedBy, withBusLoad, withInput, withRole } from './draft';

interface Editing {
  wiring: Wiring;
  devices: readonly Wirable[];
  onChange: (wiring: Wiring) => void;
}
type DeviceProps = Editing & { device: Wirable };

const nameOf = (devices: readonly Wirable[], id: string) => devices.find((device) => device.id === id)?.name ?? '';

const Fieldset = ({ legend, children }: { legend: string; children: ReactNode }) => (
  <div className="border-t pt-4">
    <fieldset className="min-w-0">
      <legend className="mb-2 text-[0.9375rem] font-semibold">{legend}</legend>
      <div className="grid gap-4 md:grid-cols-3">{children}</div>
    </fieldset>
  </div>
);

interface LoadNameProps {
  path: string;
  value: string | null;
  isOptional?: boolean;
  onChange: (loadName: string | null) => void;
}

function LoadName({ path, value, isOptional, onChange }: LoadNameProps) {
  const t = useTranslations('topology.form');
  return (
    <TextField
      name={`${path}.loadName`}
      label={t('loadName')}
      hint={isOptional && t('optionalLoad')}
      value={value ?? ''}
      onChange={({ target }) => onChange(target.value.trimStart() || null)}
    />
  );
}

function SwitchFields({ device, wiring, devices, onChange }: DeviceProps) {
  const t = useTranslations('topology');
  const labelOf = useFeedLabel((id) => nameOf(devices, id));
  const index = wiring.switches.findIndex(({ deviceId }) => deviceId === device.id);
  const entry = wiring.switches[index];
  if (!entry) return null;
  const feeds = feedsFor(wiring, device, devices);
  const feedNamed = (conductor: string) => feeds.find((feed) => conductorOf(feed) === conductor) ?? null;
  return (
    <>
      {entry.inputs.slice(0, runsEngine(device) ? 1 : 2).map((input, side) => (
        <SelectField
          key={side}
          name={`switches.${index}.inputs.${side}`}
          label={t('form.input', { label: device.sources[side]?.label ?? '' })}
          value={input ? conductorOf(input) : ''}
          onChange={({ target }) => onChange(withInput(wiring, device.id, side, feedNamed(target.value)))}
        >
          <option value="">{labelOf(null)}</option>
          {feeds.map((feed) => (
            <option key={conductorOf(feed)} value={conductorOf(feed)}>
              {labelOf(feed)}
            </option>
          ))}
        </SelectField>
      ))}
      <LoadName
        path={`switches.${index}`}
        value={entry.loadName}
        isOptional={switchesFedBy(wiring, { type: 'switch', deviceId: device.id }).length > 0}
        onChange={(loadName) => onChange({ ...wiring, switches: wiring.switches.with(index, { ...entry, loadName }) })}
      />
    </>
  );
}

function GeneratorFields({ device, wiring, devices, onChange }: DeviceProps) {
  const t = useTranslations('topology.form');
  const format = useFormatter();
  const index = wiring.generators.findIndex(({ deviceId }) => deviceId === device.id);
  const entry = wiring.generators[index];
  const roles = rolesFor(wiring, device);
  const fed = switchesFedBy(wiring, ownGenerator(device.id)).map(({ deviceId }) => nameOf(devices, deviceId));
  return (
    <>
      <SelectField
        name={`role.${device.id}`}
        label={t('role')}
        hint={entry && fed.length > 0 && t('feedsSwitch', { names: format.list(fed) })}
        value={roleOf(wiring, device.id)}
        onChange={({ target }) => onChange(withRole(wiring, device.id, roles[target.selectedIndex] ?? 'plain'))}
      >
        {roles.map((role) => (
          <option key={role} value={role}>
            {typeof role === 'number' ? t('roles.bus', { number: role }) : t(`roles.${role}`)}
          </option>
        ))}
      </SelectField>
      {entry?.bus === null && fed.length === 0 && (
        <LoadName
          path={`generators.${index}`}
          value={entry.loadName}
          onChange={(loadName) =>
            onChange({ ...wiring, generators: wiring.generators.with(index, { ...entry, loadName }) })
          }
        />
      )}
    </>
  );
}

export const DeviceFields = (props: DeviceProps) => (
  <Fieldset legend={props.device.name}>
    {runsEngine(props.device) && <GeneratorFields {...props} />}
    <SwitchFields {...props} />
  </Fieldset>
);

export function BusFields({ number, wiring, onChange }: Editing & { number: number }) {
  const t = useTranslations('topology.form');
  const index = wiring.buses.findIndex((bus) => bus.number === number);
  return (
    <Fieldset legend={t('bus', { number })}>
      <LoadName
        path={`buses.${index}`}
        value={wiring.buses[index]?.loadName ?? null}
        isOptional={switchesFedBy(wiring, { type: 'bus', number }).length > 0}
        onChange={(loadName) => onChange(withBusLoad(wiring, number, loadName))}
      />
    </Fieldset>
  );
}
