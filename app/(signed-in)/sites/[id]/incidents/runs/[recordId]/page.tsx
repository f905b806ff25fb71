'use client';

import { IncidentPage } from '../../incident-page';
import { RecordGate } from '../../record-gate';
import { storyOfRun } from '../../story';

export default function RunPage() {
  return (
    <RecordGate resource="runs">
      {(run, fetchedMs) => (
        <IncidentPage
          incident={{ outage: null, runs: [run], record: run }}
          story={storyOfRun(run)}
          fetchedMs={fetchedMs}
        />
      )}
    </RecordGate>
  );
}
