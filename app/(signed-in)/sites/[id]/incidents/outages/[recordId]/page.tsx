'use client';

import { Placeholder } from '@/components/ui/placeholder';
import type { Outage } from '@/lib/api/runs';
import { IncidentPage } from '../../incident-page';
import { useRunsOfOutage } from '../../queries';
import { RecordGate } from '../../record-gate';
import { storyOfOutage } from '../../story';

function WithRuns({ outage, fetchedMs }: { outage: Outage; fetchedMs: number }) {
  const runs = useRunsOfOutage(outage);
  if (!runs.data) return <Placeholder queries={[runs]} className="h-96" />;
  const incident = { outage, runs: runs.data, record: outage };
  return <IncidentPage incident={incident} story={storyOfOutage(outage)} fetchedMs={fetchedMs} />;
}

export default function OutagePage() {
  return <RecordGate resource="outages">{(outage, fetchedMs) => <WithRuns {...{ outage, fetchedMs }} />}</RecordGate>;
}
