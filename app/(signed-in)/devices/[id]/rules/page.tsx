'use client';

import { Gauge, Plus } from 'lucide-react';
import { useState } from 'react';
import { useTranslations } from 'use-intl';
import { useOpenAlarms } from '@/components/queries/alarms';
import { useMay } from '@/components/queries/people';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { Placeholder } from '@/components/ui/placeholder';
import type { Rule } from '@/lib/api/rules';
import { alarmPointOf } from '@/lib/rules/kinds';
import { useShownDevice } from '../device-context';
import { usePresets, useRules } from './queries';
import { RuleDialog } from './rule-dialog';
import { RuleRow } from './rule-row';

export default function DeviceRules() {
  const t = useTranslations('rules');
  const { device } = useShownDevice();
  const mayEdit = useMay('administer');
  const query = useRules(device);
  const presets = usePresets(device).data ?? [];
  const alarms = useOpenAlarms({ deviceId: device.id }).data ?? [];
  const [editing, setEditing] = useState<Partial<Rule> | null>(null);
  const rules = query.data;
  if (!rules) return <Placeholder queries={[query]} />;

  const unused = presets.filter((preset) => !rules.some(({ name }) => name === preset.name));
  const add = (
    <Button variant="primary" onClick={() => setEditing({})}>
      <Plus />
      {t('add')}
    </Button>
  );
  return (
    <>
      <Card flush title={t('title')} aside={mayEdit && add}>
        {rules.length === 0 && <EmptyState icon={Gauge} title={t('empty')} hint={t('emptyHint')} />}
        <ul className="divide-y">
          {rules.map((rule) => (
            <RuleRow
              key={rule.id}
              rule={rule}
              alarming={alarms.some(({ point, active }) => active && point === alarmPointOf(rule.id))}
              onEdit={mayEdit ? () => setEditing(rule) : undefined}
            />
          ))}
        </ul>
      </Card>
      {mayEdit && unused.length > 0 && (
        <Card title={t('presets')}>
          <div className="flex flex-wrap gap-2">
            {unused.map((preset) => (
              <Button key={preset.name} onClick={() => setEditing(preset)}>
                <Plus />
                {preset.name}
              </Button>
            ))}
          </div>
          <p className="mt-3 text-[0.8125rem] text-muted">{t('presetsHint')}</p>
        </Card>
      )}
      {editing && <RuleDialog start={editing} onClose={() => setEditing(null)} />}
    </>
  );
}
