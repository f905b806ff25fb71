import type { Device } from '@/lib/api/fleet';
import type { Db } from '../../db/client';
import { findRunSummaries } from '../../runs/queries';
import { saveNameplate, signRecord } from '../../test-log/changes';
import { DAY_MS } from '../exercise';
import type { RunningPlant } from '../plants';
import { HOUR_MS } from './story';

export const DEMO_PERSON = { name: 'Demo' };
/** The latest tests are left for the visitor to sign. */
const SIGNED_BEFORE_MS = 20 * DAY_MS;
const TEST_SECONDS = 15 * 60;

/** Nameplates and signatures. What is there already is left alone, so that this can be repeated. */
export async function doPaperwork(db: Db, { spec, site, firstStartedAt }: RunningPlant, devices: Device[]) {
  const generator = devices.find(({ kind }) => kind !== 'switch') ?? devices[0];
  if (!generator) return;
  const { id: deviceId } = generator;
  for (const source of site.plant.sources.filter((id) => id.startsWith('generator'))) {
    if (await db.nameplate.count({ where: { deviceId, source } })) continue;
    const values = { ratedKw: spec.engine.ratedKw, fuel: 'diesel', type: 60 } as const;
    await saveNameplate(db, DEMO_PERSON, generator, source, { ...values, powerFactor: 0.9, minExhaustCelsius: null });
  }
  for (const run of await findRunSummaries(db, { deviceId, to: firstStartedAt - SIGNED_BEFORE_MS })) {
    const isTest = run.cause === 'test' && run.timeline.loaded && run.seconds.min > TEST_SECONDS;
    if (!isTest || !run.endedAt || (await db.testEntry.count({ where: { recordId: run.id } }))) continue;
    await signRecord(db, DEMO_PERSON, run.id, { text: 'Simulated monthly test.' }, Date.parse(run.endedAt) + HOUR_MS);
  }
}
