import { GenDeckError } from '@/lib/errors';
import type { Write } from '@/lib/profiles/types';
import { DeviceImage } from '@/lib/readings/image';
import { planReads, pointsBehind } from '@/lib/readings/plan';
import type { Readings } from '@/lib/readings/types';
import type { Connection } from '../modbus/connection';
import { hasCode } from '../modbus/failures';
import type { Ask } from '../modbus/wire';
import type { Wires } from '../modbus/wires';
import { readBlocks, takeIn } from './blocks';
import { controllerChanged } from './device-reader';
import type { Poller } from './poller';
import type { Turn, WriteResult } from './types';

const deviceChanged = () =>
  new GenDeckError('device_changed', 'The device was edited or removed meanwhile, so nothing was sent.', {
    status: 409,
  });

export async function takeTurn<Result>(
  wires: Wires,
  poller: Poller,
  withinMs: number,
  work: (turn: Turn) => Promise<Result>,
  urgent = false,
): Promise<Result> {
  // A lease of its own, so that deleting the device does not cut off the reply to a write.
  const lease = wires.lease(poller.snapshot.device.link);
  try {
    const askedAtMs = performance.now();
    const wire = await lease.wire();
    return await wire.turn(
      withinMs - (performance.now() - askedAtMs),
      async (ask) => {
        if (poller.stopped) throw deviceChanged();
        const turn = new WireTurn(poller, ask);
        try {
          return await work(turn);
        } finally {
          turn.ended = true;
        }
      },
      urgent,
    );
  } finally {
    lease.release();
  }
}

class WireTurn implements Turn {
  ended = false;
  /** The first that was asked on. What was read there says nothing about another. */
  #connection: Connection | null = null;
  #modelInDoubt = false;

  constructor(
    private readonly poller: Poller,
    private readonly ask: Ask,
  ) {}

  async verifyModel(): Promise<void> {
    const { reader } = this.poller;
    this.#modelInDoubt = true;
    try {
      const { profile } = await this.#onConnection((connection) => reader.prove(connection));
      // The caller worked out its write from the profile that the polls use.
      if (profile !== reader.image.profile) throw controllerChanged();
    } catch (error) {
      if (hasCode(error, 'wrong_model') && !this.poller.stopped) this.poller.refresh();
      throw error;
    }
    this.#modelInDoubt = false;
  }

  async read(keys: readonly string[]): Promise<Readings> {
    const { target, image: polled } = this.poller.reader;
    const blocks = planReads(polled.profile, pointsBehind(polled.profile, keys));
    const results = await readBlocks(blocks, (block) =>
      this.#onConnection((connection) => connection.read(target, block)),
    );
    const image = new DeviceImage(polled.profile);
    takeIn(image, blocks, results);
    return image;
  }

  async write(write: Write, maySend?: () => boolean): Promise<WriteResult> {
    const obstacle = this.#obstacle();
    if (obstacle) return { outcome: 'notSent', message: obstacle.message };
    if (!this.#connection || this.#modelInDoubt) {
      return { outcome: 'notSent', message: 'The controller could not be checked first, so nothing was sent.' };
    }
    return this.#connection.write(this.poller.reader.target, write, maySend);
  }

  async #onConnection<Result>(read: (connection: Connection) => Promise<Result>): Promise<Result> {
    const obstacle = this.#obstacle();
    if (obstacle) throw obstacle;
    if (this.#connection) return read(this.#connection);
    return this.ask(this.poller.reader.device.timeoutMs, (connection) => read((this.#connection = connection)));
  }

  #obstacle(): Error | null {
    if (this.ended) return new Error('This turn on the wire has ended.');
    return this.poller.stopped ? deviceChanged() : null;
  }
}
