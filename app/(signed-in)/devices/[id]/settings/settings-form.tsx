import { SearchX } from 'lucide-react';
import { useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { useTranslations } from 'use-intl';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { SearchBox } from '@/components/ui/search-box';
import type { Setting } from '@/lib/api/settings';
import { type Draft, editsOf } from '@/lib/settings/draft';
import { matchesSearch } from '@/lib/search';
import { SettingField } from './setting-field';
import { without } from './use-draft';

interface SettingsFormProps {
  settings: Setting[];
  draft: Draft;
  mayEdit: boolean;
  onDraft: (draft: Draft) => void;
  onReview: () => void;
}

export function SettingsForm({ settings, draft, mayEdit, onDraft, onReview }: SettingsFormProps) {
  const t = useTranslations('settings.form');
  const form = useRef<HTMLFormElement>(null);
  const [search, setSearch] = useState('');
  const [opened] = useState(() => new Map(settings.map(({ key, value }) => [key, value])));
  const edits = mayEdit ? editsOf(settings, draft) : [];
  const faults = edits.filter(({ fault }) => fault).length;
  const found = settings.filter(({ label, key, group, help }) => matchesSearch(search, label, key, group, help ?? ''));

  function type({ key, value }: Setting, text: string | undefined) {
    onDraft(
      text === undefined ? without(draft, [key]) : { ...draft, [key]: { text, began: draft[key]?.began ?? value } },
    );
  }

  function submit() {
    if (faults === 0) return edits.length > 0 && onReview();
    // The search may hide the field at fault.
    flushSync(() => setSearch(''));
    form.current?.querySelector<HTMLElement>('[aria-invalid=true]')?.focus();
  }

  return (
    <>
      <SearchBox label={t('search')} value={search} onChange={setSearch} />
      <form
        ref={form}
        noValidate
        className="space-y-4"
        onSubmit={(event) => {
          event.preventDefault();
          submit();
        }}
      >
        {found.length === 0 && <EmptyState icon={SearchX} title={t('noMatch')} hint={t('noMatchHint')} />}
        {[...new Set(found.map(({ group }) => group))].map((group) => (
          <Card key={group} flush title={group}>
            <div className="divide-y">
              {found
                .filter((setting) => setting.group === group)
                .map((setting) => (
                  <SettingField
                    key={setting.key}
                    setting={setting}
                    typed={draft[setting.key]?.text}
                    edit={edits.find((edit) => edit.setting === setting)}
                    opened={opened.get(setting.key) ?? null}
                    mayEdit={mayEdit}
                    onType={(text) => type(setting, text)}
                  />
                ))}
            </div>
          </Card>
        ))}
        {edits.length > 0 && (
          <div className="sticky bottom-18 z-10 flex flex-wrap items-center gap-2 rounded-card border border-line-strong bg-surface px-4 py-2.5 shadow-lg lg:bottom-4">
            <p role="status" className="mr-auto font-medium">
              {t('pending', { count: edits.length })}
              {faults > 0 && <span className="block text-shutdown">{t('faults', { count: faults })}</span>}
            </p>
            <Button onClick={() => onDraft({})}>{t('discard')}</Button>
            <Button type="submit" variant="primary">
              {t('review')}
            </Button>
          </div>
        )}
      </form>
    </>
  );
}
