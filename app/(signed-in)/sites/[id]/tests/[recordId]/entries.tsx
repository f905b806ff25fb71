import { Signature } from 'lucide-react';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { useMay } from '@/components/queries/people';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { SelectField, TextAreaField } from '@/components/ui/field';
import type { FormValues } from '@/components/ui/form';
import { FormDialog } from '@/components/ui/form-dialog';
import { Time } from '@/components/ui/time';
import type { TestRecord } from '@/lib/api/test-log';
import { AMENDMENT_EFFECTS } from '@/lib/test-log/choices';
import { useAddEntry } from '../queries';

const PATHS = { note: 'notes', sign: 'sign-off', amend: 'amendments', withdraw: 'amendments' } as const;
type Action = keyof typeof PATHS;

function EntryDialog({ record, action, onClose }: { record: TestRecord; action: Action; onClose: () => void }) {
  const t = useTranslations('tests.entries');
  const add = useAddEntry(record.id, PATHS[action]);
  // What was read before the dialog covered it, which is what the signer means to sign.
  const [digest] = useState(record.digest);
  function submit(values: FormValues) {
    const extra = { note: {}, sign: { digest }, amend: { effect: values('effect') }, withdraw: { effect: 'void' } };
    add.mutate({ text: values('text'), ...extra[action] }, { onSuccess: onClose });
  }
  return (
    <FormDialog
      title={t(`${action}.title`)}
      description={t(`${action}.description`)}
      submitLabel={t(`${action}.submit`)}
      mutation={add}
      fields={['text']}
      onSubmit={submit}
      onClose={onClose}
    >
      <TextAreaField name="text" label={t(`${action}.text`)} />
      {action === 'amend' && (
        <SelectField name="effect" label={t('effect')}>
          {AMENDMENT_EFFECTS.map((effect) => (
            <option key={effect} value={effect}>
              {t(`effects.${effect}`)}
            </option>
          ))}
        </SelectField>
      )}
    </FormDialog>
  );
}

function actionsOf({ signOff, voided, kind }: TestRecord): Action[] {
  if (signOff) return ['amend'];
  if (voided) return ['note'];
  return kind === 'loadBank' ? ['sign', 'note', 'withdraw'] : ['sign', 'note'];
}

export function Entries({ record }: { record: TestRecord }) {
  const t = useTranslations('tests.entries');
  const mayOperate = useMay('operate');
  const [action, setAction] = useState<Action | null>(null);
  const entries = [
    ...record.notes.map((note) => ({ ...note, kind: 'note' as const })),
    ...(record.signOff ? [{ ...record.signOff, kind: 'signOff' as const }] : []),
    ...record.amendments.map((amendment) => ({ ...amendment, kind: amendment.effect })),
  ].sort((a, b) => a.at.localeCompare(b.at));
  return (
    <Card title={t('title')}>
      <div className="space-y-4">
        {entries.map(({ id, kind, by, at, text }) => (
          <div key={id} className="wrap-anywhere">
            <p className="font-medium">{t(`by.${kind}`, { name: by })}</p>
            <p className="text-[0.8125rem] text-muted">
              <Time at={at} timeZone={record.timeZone} />
            </p>
            {text && <p className="mt-1 whitespace-pre-wrap">{text}</p>}
          </div>
        ))}
        {!record.signOff && <p className="text-muted">{t('unsigned')}</p>}
        {mayOperate && (
          <div className="flex flex-wrap gap-2">
            {actionsOf(record).map((each) => (
              <Button key={each} variant={each === 'sign' ? 'primary' : 'secondary'} onClick={() => setAction(each)}>
                {each === 'sign' && <Signature />}
                {t(`${each}.title`)}
              </Button>
            ))}
          </div>
        )}
      </div>
      {action && <EntryDialog record={record} action={action} onClose={() => setAction(null)} />}
    </Card>
  );
}
