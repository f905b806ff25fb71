import type { ConnectionTestInput } from '@/lib/api/fleet';
import type { Identity } from '@/lib/api/state';
import { GenDeckError } from '@/lib/errors';
import { requireModel } from '@/lib/profiles';
import type { Model, Profile } from '@/lib/profiles/types';
import { DeviceImage } from '@/lib/readings/image';
import { pollPlan } from '@/lib/readings/plan';
import type { Connection, Target } from '../modbus/connection';
import { asError, hasCode } from '../modbus/failures';
import { TrafficLog } from '../modbus/traffic-log';
import type { Ask } from '../modbus/wire';
import { type BlockResults, isRefusal, readBlocks, takeIn } from './blocks';
import { ModelCheck } from './model-check';

const IDENTITY_INTERVAL_MS = 20_000;
const SETTINGS_INTERVAL_MS = 60_000;
const SETTINGS_RETRY_MS = 10_000;

/** Up to a quarter less, or devices that were first polled together would all be asked for more in the same second. */
const scattered = (intervalMs: number) => intervalMs * (1 - Math.random() / 4);

interface Proof {
  /** It holds for this connection only. */
  connection: Connection;
  atMs: number;
  lastsMs: number;
  identity: Identity | null;
  profile: Profile;
}

interface Round {
  proof: Proof;
  results: BlockResults;
  withSettings: boolean;
}

export const controllerChanged = () =>
  new GenDeckError('wrong_model', 'The controller at this address has just changed. Try again once it has been read.', {
    status: 409,
  });

/** Reads one controller into its image: what it is, then its status, and its settings when they are due. */
export class DeviceReader {
  image: DeviceImage;
  identity: Identity | null = null;
  readonly traffic = new TrafficLog();
  readonly model: Model;
  readonly #check: ModelCheck;
  #proof: Proof | null = null;
  #settingsDueAtMs = 0;
  #refusals = 0;

  /** Of `device`, only the timeout may change later. */
  constructor(public device: ConnectionTestInput) {
    this.model = requireModel(device.model);
    this.#check = new ModelCheck(this.model);
    this.image = new DeviceImage(this.model.profile({ options: device.options }));
  }

  get target(): Target {
    return { unitId: this.device.unitId, timeoutMs: this.device.timeoutMs, traffic: this.traffic };
  }

  /** What every poll reads is too old to count as good. */
  expire(): void {
    for (const block of pollPlan(this.image.profile).everyPoll) this.image.spoil(block, 'stale');
  }

  /** Asks for all that is due, and leaves the image alone. It never throws. */
  fetch(ask: Ask, explainSilence: boolean): Promise<Round | Error> {
    return this.#fetch(ask, explainSilence).catch(asError);
  }

  /** Takes a round in all at once, so that nobody sees half a poll. Gives the cause if the poll was missed. */
  commit(round: Round | Error): Error | null {
    const cause = round instanceof Error ? round : this.#takeIn(round);
    if (!cause) return null;
    // Nothing is known any more, not even which controller will answer next.
    this.image.markStale();
    this.#proof = null;
    this.wantSettings();
    if (hasCode(cause, 'wrong_model')) this.identity = null;
    return cause;
  }

  /** Asks the controller afresh what it is. */
  async prove(connection: Connection, explainSilence = false): Promise<Proof> {
    this.#proof = null;
    const identity = await this.#check.run(connection, this.target, explainSilence);
    const profile = this.model.profile({ deviceNumber: identity?.deviceNumber, options: this.device.options });
    const lastsMs = scattered(IDENTITY_INTERVAL_MS);
    return (this.#proof = { connection, atMs: performance.now(), lastsMs, identity, profile });
  }

  wantSettings(): void {
    this.#settingsDueAtMs = 0;
  }

  async #fetch(ask: Ask, explainSilence: boolean): Promise<Round> {
    const { device } = this;
    const startedAtMs = performance.now();
    if (this.#proof && startedAtMs - this.#proof.atMs > this.#proof.lastsMs) this.#proof = null;
    const proofOn = async (connection: Connection) =>
      this.#proof?.connection === connection ? this.#proof : this.prove(connection, explainSilence);
    const proof = await ask(device.timeoutMs, proofOn);
    const confirm = async (connection: Connection) => {
      if ((await proofOn(connection)).profile !== proof.profile) throw controllerChanged();
    };

    const { everyPoll, seldom } = pollPlan(proof.profile);
    const withSettings = startedAtMs >= this.#settingsDueAtMs || proof.profile !== this.image.profile;
    if (withSettings) this.#settingsDueAtMs = startedAtMs + scattered(SETTINGS_INTERVAL_MS);
    const results = await readBlocks(withSettings ? [...everyPoll, ...seldom] : everyPoll, (block) =>
      ask(device.timeoutMs, (connection) =>
        this.#proof === proof && connection === proof.connection
          ? connection.read(this.target, block)
          : confirm(connection).then(() => connection.read(this.target, block)),
      ),
    );

    // A block that is newly refused may be the first sign that another controller has taken the address.
    const refusals = everyPoll.filter((block) => isRefusal(results.get(block))).length;
    if (refusals > this.#refusals && proof.atMs < startedAtMs) {
      this.#proof = null;
      await ask(device.timeoutMs, confirm);
    }
    this.#refusals = refusals;
    return { proof, results, withSettings };
  }

  #takeIn({ proof, results, withSettings }: Round): Error | null {
    const { everyPoll, seldom } = pollPlan(proof.profile);
    if (proof.profile !== this.image.profile) this.image = new DeviceImage(proof.profile);
    this.identity = proof.identity;
    // Settings go in first: their blocks may span registers that every poll reads.
    if (withSettings && takeIn(this.image, seldom, results) < seldom.length) {
      this.#settingsDueAtMs = Math.min(this.#settingsDueAtMs, performance.now() + SETTINGS_RETRY_MS);
    }
    if (takeIn(this.image, everyPoll, results) > 0) return null;
    return [...results.values()].find((result) => result instanceof Error) ?? null;
  }
}
