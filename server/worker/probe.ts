import type { FoundUnit, ProbeInput } from '@/lib/api/probe';
import type { Identity } from '@/lib/api/state';
import { GenDeckError } from '@/lib/errors';
import { ModbusException } from '@/lib/modbus/exceptions';
import { MODELS } from '@/lib/profiles';
import type { Model } from '@/lib/profiles/types';
import type { Connection, Target } from '../modbus/connection';
import { hasCode, UnitSilent } from '../modbus/failures';
import type { Lease, Wires } from '../modbus/wires';
import { MapProbe } from './map-probe';
import { isNamed, shapeOf } from './model-check';
import { warningsOf } from './warnings';

const NAMELESS = MODELS.filter(({ identity }) => identity.by === 'addressMap');
const firstAddressOf = (model: Model) => model.profile().readable[0]?.first;
/** One model for each address that a map begins at, since a unit may ignore an address that it lacks. */
const openers = () => [...new Map(NAMELESS.map((model) => [firstAddressOf(model), model])).values()];

type OnWire = <Result>(read: (connection: Connection) => Promise<Result>) => Promise<Result>;

export const unitCountOf = ({ firstUnitId, lastUnitId = firstUnitId }: ProbeInput) => lastUnitId - firstUnitId + 1;

/** Asks each unit id what it is, by reading only. Yields once an id: what is there, or null. */
export async function* probe(wires: Wires, input: ProbeInput, signal: AbortSignal): AsyncIterable<FoundUnit | null> {
  const lease = wires.lease(input.link);
  const onWire = politely(lease, input.timeoutMs, signal);
  try {
    for (let offset = 0; offset < unitCountOf(input); offset++) {
      yield await examine(onWire, { unitId: input.firstUnitId + offset, timeoutMs: input.timeoutMs, mayIgnore: true });
    }
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    lease.release();
  }
}

/** Each step queues anew, behind the polls and commands of the devices on the wire. */
function politely(lease: Lease, timeoutMs: number, signal: AbortSignal): OnWire {
  return async (read) =>
    (await lease.wire()).pollDoubtful((ask) => {
      signal.throwIfAborted();
      return ask(timeoutMs, read);
    });
}

const isAbsence = (error: unknown) => error instanceof UnitSilent || hasCode(error, 'wrong_unit');

async function examine(onWire: OnWire, target: Target): Promise<FoundUnit | null> {
  const unit = { unitId: target.unitId, model: null, modelName: null, identity: null, warnings: [], problem: null };
  try {
    const opener = await findOpener(onWire, target);
    if (!opener) return null;
    const identity = await nameOf(onWire, target);
    const model = identity ? MODELS.find((known) => isNamed(known, identity)) : await byMap(onWire, target, opener);
    if (model)
      return { ...unit, model: model.id, modelName: model.name, identity, warnings: warningsOf(model, identity) };
    const message = identity
      ? `It says that it is model ${identity.productName}, which GenDeck does not support.`
      : 'It answers, but does not name itself, and its registers match no supported model exactly.';
    return { ...unit, identity, problem: { code: 'unknown_model', message } };
  } catch (error) {
    const ofThisUnit =
      error instanceof ModbusException ||
      isAbsence(error) ||
      hasCode(error, 'bad_reply') ||
      hasCode(error, 'damaged_reply');
    if (!ofThisUnit || !(error instanceof GenDeckError)) throw error;
    return { ...unit, problem: { code: error.code, message: error.message } };
  }
}

/** A model whose first address the unit answers for, be it with a refusal. Null if nobody is there. */
async function findOpener(onWire: OnWire, target: Target): Promise<Model | null> {
  for (const model of openers()) {
    try {
      await onWire((connection) => MapProbe.begin(connection, target, shapeOf(model)));
      return model;
    } catch (error) {
      if (!isAbsence(error)) throw error;
    }
  }
  return null;
}

async function nameOf(onWire: OnWire, target: Target): Promise<Identity | null> {
  try {
    return await onWire((connection) => connection.identify(target));
  } catch (error) {
    // A unit without function 17 may refuse it, ignore it or hang up.
    const refused = error instanceof ModbusException && !error.unreachable;
    if (refused || isAbsence(error) || hasCode(error, 'connection_closed')) return null;
    throw error;
  }
}

async function byMap(onWire: OnWire, target: Target, opener: Model): Promise<Model | undefined> {
  for (const model of NAMELESS) {
    const fits = async (connection: Connection) =>
      (await MapProbe.begin(connection, target, shapeOf(opener))).fits(shapeOf(model));
    if (await onWire(fits)) return model;
  }
  return undefined;
}
