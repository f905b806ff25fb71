import { Tag } from 'lucide-react';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { useSaveDevice } from '@/components/queries/fleet';
import { useMay } from '@/components/queries/people';
import { Button } from '@/components/ui/button';
import { TextField } from '@/components/ui/field';
import type { FormValues } from '@/components/ui/form';
import { FormDialog } from '@/components/ui/form-dialog';
import { SearchBox } from '@/components/ui/search-box';
import type { DeviceDetail } from '@/lib/api/fleet';
import { matchesSearch } from '@/lib/search';

type Named = Pick<DeviceDetail, 'id' | 'nameable' | 'pointNames'>;

const fieldOf = ({ id }: { id: string }) => `pointNames.${id}`;

function NamesDialog({ device, onClose }: { device: Named; onClose: () => void }) {
  const t = useTranslations();
  const save = useSaveDevice(device.id);
  const [search, setSearch] = useState('');

  function submit(value: FormValues) {
    const names = device.nameable.map((item) => [item.id, value(fieldOf(item)).trim()] as const);
    save.mutate({ pointNames: Object.fromEntries(names.filter(([, name]) => name)) }, { onSuccess: onClose });
  }

  return (
    <FormDialog
      title={t('device.names.title')}
      description={t('device.names.about')}
      toolbar={<SearchBox label={t('device.names.search')} value={search} onChange={setSearch} />}
      mutation={save}
      fields={device.nameable.map(fieldOf)}
      onSubmit={submit}
      onClose={onClose}
    >
      <div className="-mx-1 -mt-1 grid max-h-[45dvh] gap-3 overflow-y-auto p-1 sm:grid-cols-2">
        {device.nameable.map((item) => (
          // Hidden, not removed, so that a search does not drop a name from the form.
          <div key={item.id} hidden={!matchesSearch(search, item.text, device.pointNames[item.id] ?? '')}>
            <TextField
              name={fieldOf(item)}
              label={item.text}
              defaultValue={device.pointNames[item.id]}
              autoComplete="off"
            />
          </div>
        ))}
      </div>
    </FormDialog>
  );
}

export function NameInputs({ device }: { device: Named }) {
  const t = useTranslations('device.names');
  const [open, setOpen] = useState(false);
  if (!useMay('administer') || device.nameable.length === 0) return null;
  return (
    <>
      <Button className="ml-auto" onClick={() => setOpen(true)}>
        <Tag />
        {t('open')}
      </Button>
      {open && <NamesDialog device={device} onClose={() => setOpen(false)} />}
    </>
  );
}
