import type { ReactNode } from 'react';
import { useFormatter, useTranslations } from 'use-intl';
import { Card } from '@/components/ui/card';
import type { PollCounts, SystemHealth } from '@/lib/api/system';
import { useStorageWords } from '../storage/words';

function Facts({ title, facts }: { title: string; facts: [name: string, value: ReactNode][] }) {
  return (
    <Card title={title} flush>
      <dl className="divide-y">
        {facts.map(([name, value]) => (
          <div key={name} className="flex flex-wrap justify-between gap-x-6 gap-y-0.5 px-4 py-3 sm:px-5">
            <dt className="text-muted first-letter:uppercase">{name}</dt>
            <dd className="font-medium tabular-nums">{value}</dd>
          </div>
        ))}
      </dl>
    </Card>
  );
}

export function Figures({ health }: { health: SystemHealth }) {
  const t = useTranslations('health');
  const format = useFormatter();
  const { size } = useStorageWords();
  const { at, version, nodeVersion, database, disk, polls, queues } = health;
  const minutes = Math.floor(health.uptimeSeconds / 60);
  const uptime = { days: Math.floor(minutes / 1440), hours: Math.floor(minutes / 60) % 24, minutes: minutes % 60 };
  const unknown = t('unknown');
  const ago = (time: string | null) => (time ? format.relativeTime(new Date(time), new Date(at)) : t('never'));
  const missedOf = (counts: PollCounts | undefined) =>
    counts ? t('missedOf', { missed: counts.missed, polls: counts.missed + counts.answered }) : t('byWorkers');
  const queueFacts = queues.map(({ name, waiting, spooledBytes, lost }): [string, string] => [
    name,
    [t('queue', { waiting }), spooledBytes && t('spooled', { size: size(spooledBytes) }), lost && t('lost', { lost })]
      .filter(Boolean)
      .join(', '),
  ]);
  const outbox = database?.outbox;

  return (
    <div className="grid items-start gap-5 lg:grid-cols-2">
      <Facts
        title={t('process')}
        facts={[
          [t('version'), t('versions', { version, nodeVersion })],
          [t('uptime'), t('duration', uptime)],
          [t('memory'), size(health.memoryBytes)],
          [t('delay'), t('delays', health.eventLoopDelayMs)],
        ]}
      />
      <Facts
        title={t('storage')}
        facts={[
          [
            t('database'),
            database ? t(health.embedded ? 'embedded' : 'external', { version: database.version }) : unknown,
          ],
          [t('size'), database ? size(database.bytes) : unknown],
          [t('disk'), disk ? t('freeOf', { free: size(disk.freeBytes), total: size(disk.totalBytes) }) : unknown],
          [t('backup'), database ? ago(database.lastBackupAt) : unknown],
        ]}
      />
      <Facts
        title={t('polling')}
        facts={[
          [t('devices'), t('statuses', health.devices)],
          [t('missedRecently'), missedOf(polls?.recent)],
          [t('missedInAll'), missedOf(polls?.total)],
        ]}
      />
      <Facts
        title={t('waiting')}
        facts={[
          [t('outbox'), outbox ? t('outboxCounts', { ...outbox, held: outbox.waiting - outbox.due }) : unknown],
          ...queueFacts,
        ]}
      />
    </div>
  );
}
