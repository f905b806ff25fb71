// Loaded at the first scrape. No label names a device, a site or a person, so the series do not grow with the fleet.
import { Counter, Gauge, Registry } from 'prom-client';
import type { SystemHealth } from '@/lib/api/system';

/** One value, or one for each value of a label. What is not known is left out, and never given as 0. */
type Values = number | undefined | { label: string; values: Record<string, number> };

const by = (label: string, values: Record<string, number> | undefined): Values => values && { label, values };

function figuresOf(health: SystemHealth): [name: string, help: string, values: Values][] {
  const { database, disk, polls, queues, eventLoopDelayMs } = health;
  const { outbox, lastBackupAt } = database ?? {};
  const byQueue = (field: 'waiting' | 'spooledBytes' | 'lost') =>
    by('queue', Object.fromEntries(queues.map((queue) => [queue.name, queue[field]])));
  const { user, system } = process.cpuUsage();
  return [
    ['gendeck_info', 'The version that is running', by('version', { [health.version]: 1 })],
    ['gendeck_devices', 'Devices by status', by('status', health.devices)],
    ['gendeck_polls_total', 'Polls answered, and polls missed or overdue', by('outcome', polls?.total)],
    ['gendeck_queue_waiting', 'Items that wait to be stored', byQueue('waiting')],
    ['gendeck_queue_spooled_bytes', 'What waits on disk to be stored', byQueue('spooledBytes')],
    ['gendeck_queue_lost_total', 'Items that will never be stored', byQueue('lost')],
    ['gendeck_database_up', 'Whether the database answered this scrape', database ? 1 : 0],
    ['gendeck_database_size_bytes', 'The size of the database', database?.bytes],
    ['gendeck_outbox_waiting', 'Messages not sent yet, held ones included', outbox?.waiting],
    ['gendeck_outbox_due', 'Messages that should have gone by now', outbox?.due],
    ['gendeck_outbox_given_up', 'Messages in the delivery log that were given up', outbox?.givenUp],
    [
      'gendeck_last_backup_timestamp_seconds',
      'When the last backup ended, or 0 if there was none',
      database ? (lastBackupAt ? Date.parse(lastBackupAt) / 1000 : 0) : undefined,
    ],
    ['gendeck_disk_free_bytes', 'Free space on the disk of the data folder', disk?.freeBytes],
    ['gendeck_disk_size_bytes', 'The size of that disk', disk?.totalBytes],
    ['gendeck_event_loop_delay_p99_seconds', 'Over the last one to two minutes', eventLoopDelayMs.p99 / 1000],
    ['gendeck_event_loop_delay_max_seconds', 'Over the last one to two minutes', eventLoopDelayMs.max / 1000],
    ['process_cpu_seconds_total', 'User and system CPU time', (user + system) / 1e6],
    ['process_resident_memory_bytes', 'Resident memory', health.memoryBytes],
    ['process_start_time_seconds', 'When the process started', Math.round(performance.timeOrigin / 1000)],
  ];
}

export async function expose(health: SystemHealth) {
  const registry = new Registry();
  for (const [name, help, figure] of figuresOf(health)) {
    if (figure === undefined) continue;
    const labelNames = typeof figure === 'number' ? [] : [figure.label];
    const options = { name, help, labelNames, registers: [registry] };
    const metric = name.endsWith('_total') ? new Counter(options) : new Gauge(options);
    if (typeof figure === 'number') metric.inc(figure);
    else for (const [key, value] of Object.entries(figure.values)) metric.labels(key).inc(value);
  }
  return { contentType: registry.contentType, text: await registry.metrics() };
}
