import { Pencil } from 'lucide-react';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { useMay } from '@/components/queries/people';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { SelectField, SwitchField } from '@/components/ui/field';
import { FormDialog } from '@/components/ui/form-dialog';
import type { TestRules } from '@/lib/api/test-log';
import { INTERVAL_RULES, LOAD_BANK_EDITIONS } from '@/lib/test-log/choices';
import { useSaveRules } from './queries';

interface RulesProps {
  siteId: string;
  rules: TestRules;
}

const CHOICES = [
  ['interval', INTERVAL_RULES],
  ['loadBankEdition', LOAD_BANK_EDITIONS],
] as const;

function RulesDialog({ siteId, rules, onClose }: RulesProps & { onClose: () => void }) {
  const t = useTranslations('tests.rules');
  const save = useSaveRules(siteId);
  return (
    <FormDialog
      title={t('title')}
      description={t('description')}
      mutation={save}
      onClose={onClose}
      onSubmit={(values) =>
        save.mutate(
          {
            interval: values('interval'),
            loadBankEdition: values('loadBankEdition'),
            reminders: values('reminders') !== '',
          },
          { onSuccess: onClose },
        )
      }
    >
      {CHOICES.map(([name, choices]) => (
        <SelectField key={name} name={name} label={t(name)} defaultValue={rules[name]}>
          {choices.map((choice) => (
            <option key={choice} value={choice}>
              {t(`choices.${choice}`)}
            </option>
          ))}
        </SelectField>
      ))}
      <SwitchField name="reminders" label={t('reminders')} hint={t('remindersOn')} defaultChecked={rules.reminders} />
    </FormDialog>
  );
}

export function RulesCard({ siteId, rules }: RulesProps) {
  const t = useTranslations('tests.rules');
  const mayAdminister = useMay('administer');
  const [isEditing, setEditing] = useState(false);
  const rows = [
    ...CHOICES.map(([name]) => [t(name), t(`choices.${rules[name]}`)]),
    [t('reminders'), t(rules.reminders ? 'remindersOn' : 'remindersOff')],
  ];
  return (
    <Card
      title={t('title')}
      aside={
        mayAdminister && (
          <Button variant="quiet" onClick={() => setEditing(true)}>
            <Pencil />
            {t('change')}
          </Button>
        )
      }
    >
      <dl className="space-y-3">
        {rows.map(([label, text]) => (
          <div key={label}>
            <dt className="text-[0.8125rem] text-muted">{label}</dt>
            <dd>{text}</dd>
          </div>
        ))}
      </dl>
      {isEditing && <RulesDialog {...{ siteId, rules }} onClose={() => setEditing(false)} />}
    </Card>
  );
}
