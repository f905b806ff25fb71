import { memo, useState } from 'react';
import { useTranslations } from 'use-intl';
import { SelectField, SwitchField, TextField } from '@/components/ui/field';
import type { FormValues } from '@/components/ui/form';
import { FormDialog } from '@/components/ui/form-dialog';
import { Reading } from '@/components/ui/reading';
import type { Rule } from '@/lib/api/rules';
import type { PointInfo } from '@/lib/api/state';
import { SEVERITIES } from '@/lib/profiles/roles';
import { DURING, valueTypeOf } from '@/lib/rules/kinds';
import { useShownDevice } from '../device-context';
import { LimitFields, numberOf, useLimitOf } from './limit-fields';
import { useSaveRule } from './queries';

const FIELDS = ['name', 'point', 'comparison', 'value', 'deadband', 'delaySeconds', 'during', 'severity'];

/** Hundreds of options, in a dialog that is drawn again with every reading. */
const PointOptions = memo(function PointOptions({ catalogue }: { catalogue: PointInfo[] }) {
  const points = catalogue.filter(valueTypeOf);
  return [...new Set(points.map(({ group }) => group))].map((group) => (
    <optgroup key={group} label={group}>
      {points
        .filter((point) => point.group === group)
        .map(({ key, label }) => (
          <option key={key} value={key}>
            {label}
          </option>
        ))}
    </optgroup>
  ));
});

/** Edits `start` if it has an id, and otherwise adds a rule that begins as it. */
export function RuleDialog({ start, onClose }: { start: Partial<Rule>; onClose: () => void }) {
  const t = useTranslations('rules');
  const { device, catalogue } = useShownDevice();
  const save = useSaveRule(device.id, start.id);
  const [key, setKey] = useState(start.point ?? '');
  const point = device.points.find((each) => each.key === key);
  const startOfLimit = key === start.point ? start : {};
  const limitOf = useLimitOf(point, startOfLimit);

  function submit(typed: FormValues) {
    const fields = {
      ...{ name: typed('name'), point: key, ...limitOf(typed), delaySeconds: numberOf(typed('delaySeconds')) },
      ...{ during: typed('during'), severity: typed('severity'), enabled: typed('enabled') !== '' },
    };
    save.mutate(fields, { onSuccess: onClose });
  }

  return (
    <FormDialog
      title={t(start.id ? 'edit' : 'add')}
      description={t(start.id ? 'aboutEdit' : 'about')}
      mutation={save}
      fields={FIELDS}
      onSubmit={submit}
      onClose={onClose}
    >
      <TextField
        name="name"
        label={t('fields.name')}
        hint={t('fields.nameHint')}
        defaultValue={start.name}
        autoComplete="off"
      />
      <SelectField
        name="point"
        label={t('fields.point')}
        value={point ? key : ''}
        onChange={(event) => setKey(event.target.value)}
        hint={
          point && (
            <>
              {t('now')} <Reading point={point} />
            </>
          )
        }
      >
        <option value="">{t('fields.choose')}</option>
        <PointOptions catalogue={catalogue} />
      </SelectField>
      {point && <LimitFields key={key} point={point} start={startOfLimit} />}
      <div className="grid grid-cols-2 gap-4">
        <TextField
          name="delaySeconds"
          type="number"
          min={0}
          label={t('fields.delaySeconds')}
          hint={t('fields.delayHint')}
          defaultValue={start.delaySeconds ?? 5}
        />
        <SelectField name="during" label={t('fields.during')} defaultValue={start.during}>
          {DURING.map((during) => (
            <option key={during} value={during}>
              {t(`during.${during}`)}
            </option>
          ))}
        </SelectField>
      </div>
      <SelectField
        name="severity"
        label={t('fields.severity')}
        hint={t('fields.severityHint')}
        defaultValue={start.severity ?? 'warning'}
      >
        {SEVERITIES.map((severity) => (
          <option key={severity} value={severity}>
            {t(`severity.${severity}`)}
          </option>
        ))}
      </SelectField>
      <SwitchField name="enabled" label={t('fields.enabled')} defaultChecked={start.enabled ?? true} />
    </FormDialog>
  );
}
