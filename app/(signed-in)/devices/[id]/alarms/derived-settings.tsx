import { useTranslations } from 'use-intl';
import { useAlarmSettings, useSaveAlarmSettings } from '@/components/queries/alarms';
import { useMay } from '@/components/queries/people';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { SwitchField, TextField } from '@/components/ui/field';
import { Form, type FormValues } from '@/components/ui/form';
import { Placeholder } from '@/components/ui/placeholder';
import { DERIVED_KINDS } from '@/lib/alarms/kinds';

export function DerivedSettings({ deviceId }: { deviceId: string }) {
  const t = useTranslations('alarms.derived');
  const mayEdit = useMay('administer');
  const query = useAlarmSettings(deviceId);
  const save = useSaveAlarmSettings(deviceId);
  if (!query.data) return <Placeholder queries={[query]} />;
  const rows = DERIVED_KINDS.flatMap((kind) => (query.data[kind] ? [{ kind, ...query.data[kind] }] : []));

  function submit(value: FormValues) {
    const changed = rows.flatMap(({ kind, enabled, delaySeconds }) => {
      // An empty field is no delay of zero: the server refuses it.
      const wanted = {
        enabled: value(`${kind}.enabled`) !== '',
        delaySeconds: parseFloat(value(`${kind}.delaySeconds`)),
      };
      return wanted.enabled === enabled && wanted.delaySeconds === delaySeconds ? [] : [[kind, wanted] as const];
    });
    if (changed.length > 0) save.mutate(Object.fromEntries(changed));
  }

  return (
    <Card title={t('title')}>
      <Form
        key={JSON.stringify(rows)}
        fields={rows.map(({ kind }) => `${kind}.delaySeconds`)}
        error={save.error}
        onSubmit={submit}
        actions={
          mayEdit && (
            <>
              <p role="status" className="self-center text-muted">
                {save.isSuccess && t('saved')}
              </p>
              <Button type="submit" variant="primary" disabled={save.isPending}>
                {t('save')}
              </Button>
            </>
          )
        }
      >
        <p className="text-muted">{t('about')}</p>
        <div className="grid gap-x-12 gap-y-4 xl:grid-cols-2" onChange={() => save.reset()}>
          {rows.map(({ kind, enabled, delaySeconds }) => (
            <fieldset
              key={kind}
              disabled={!mayEdit}
              aria-label={t(`${kind}.label`)}
              className="grid min-w-0 grid-cols-[1fr_5.5rem] gap-3"
            >
              <SwitchField
                name={`${kind}.enabled`}
                label={t(`${kind}.label`)}
                hint={t(`${kind}.hint`)}
                defaultChecked={enabled}
              />
              <TextField
                name={`${kind}.delaySeconds`}
                label={t('delay')}
                type="number"
                min={0}
                defaultValue={delaySeconds}
              />
            </fieldset>
          ))}
        </div>
      </Form>
    </Card>
  );
}
