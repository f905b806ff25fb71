import type { Identity } from '@/lib/api/state';
import { GenDeckError } from '@/lib/errors';
import { ModbusException } from '@/lib/modbus/exceptions';
import { MODELS } from '@/lib/profiles';
import type { Model } from '@/lib/profiles/types';
import type { Connection, Target } from '../modbus/connection';
import { UnitSilent } from '../modbus/failures';
import { MapProbe, reachesAsFar, type MapShape } from './map-probe';

export const shapeOf = (model: Model): MapShape => ({ name: model.name, readable: model.profile().readable });
const plain = (name: string) => name.toLowerCase().replace(/[^a-z\d]/g, '');
export const isNamed = (model: Model, { productName }: Identity) => plain(productName) === plain(model.name);

/** Proves that the controller at an address is of one model. */
export class ModelCheck {
  readonly #shape: MapShape;
  /** The other models that only their map gives away. */
  readonly #rivals: MapShape[];
  #ignoresFunction17 = false;

  constructor(private readonly model: Model) {
    this.#shape = shapeOf(model);
    const nameless = MODELS.filter(({ identity }) => identity.by === 'addressMap').map(shapeOf);
    this.#rivals = nameless.filter(({ name }) => name !== model.name);
  }

  /**
   * The controller's identity, or null for a model that reports none. Throws `wrong_model`, or why it could not ask.
   * `explainSilence` spends more time to tell a dead unit from one of another make, which ignores function 17.
   */
  run(connection: Connection, target: Target, explainSilence = false): Promise<Identity | null> {
    return this.model.identity.by === 'productName'
      ? this.#byName(connection, target, explainSilence)
      : this.#byMap(connection, target);
  }

  async #byName(connection: Connection, target: Target, explainSilence: boolean): Promise<Identity> {
    const beginProbe = () => MapProbe.begin(connection, target, this.#rivals[0] ?? this.#shape);
    let probe: MapProbe | undefined;
    const identity = await identify(connection, target).catch(async (error: unknown) => {
      if (!explainSilence || !(error instanceof UnitSilent)) throw error;
      probe = await beginProbe();
      // The right model may have come back just now.
      return identify(connection, { ...target, mayIgnore: true }).catch(nullIfSilent);
    });
    if (identity) {
      if (isNamed(this.model, identity)) return identity;
      throw this.#wrongModel(`says that it is model ${identity.productName}`);
    }
    await this.#ruleOut(probe ?? (await beginProbe()), this.#rivals);
    throw this.#wrongModel('does not name itself');
  }

  async #byMap(connection: Connection, target: Target): Promise<null> {
    const probe = await MapProbe.begin(connection, target, this.#shape);
    const reaches = await probe.reaches(this.#shape);
    if (!reaches || !this.#ignoresFunction17) await this.#ruleOutNamed(connection, probe.briefly);
    await this.#ruleOut(
      probe,
      this.#rivals.filter((rival) => !reaches || reachesAsFar(rival, this.#shape)),
    );
    if (!reaches && (await probe.lacksMostOf(this.model.profile())))
      throw this.#wrongModel('lacks most of the registers');
    return null;
  }

  async #ruleOutNamed(connection: Connection, target: Target): Promise<void> {
    // Set beforehand, so that it also holds for a unit that hangs up on a function it does not know.
    this.#ignoresFunction17 = true;
    let identity: Identity | null = null;
    try {
      identity = await connection.identify(target);
    } catch (error) {
      if (!(error instanceof ModbusException)) return void nullIfSilent(error);
      // A gateway reports the unit's silence as an exception, and takes its time over it.
      if (error.unreachable) return;
    }
    this.#ignoresFunction17 = false;
    if (identity) throw this.#wrongModel(`says that it is model ${identity.productName}`);
  }

  async #ruleOut(probe: MapProbe, rivals: readonly MapShape[]): Promise<void> {
    for (const rival of rivals) {
      if (await probe.fits(rival)) throw this.#wrongModel(`has the registers of model ${rival.name}`);
    }
  }

  #wrongModel(finding: string): GenDeckError {
    const message = `Expected model ${this.model.name}, but the controller ${finding}. Check the model, the address and the unit id.`;
    return new GenDeckError('wrong_model', message, { status: 409 });
  }
}

/** Null if the controller has no function 17, or another kind of it. */
async function identify(connection: Connection, target: Target): Promise<Identity | null> {
  try {
    return await connection.identify(target);
  } catch (error) {
    if (error instanceof ModbusException && error.saysAbsent) return null;
    throw error;
  }
}

function nullIfSilent(error: unknown): null {
  if (error instanceof UnitSilent) return null;
  throw error;
}
