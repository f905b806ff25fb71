// Calls are synchronous, so that nothing comes between a batch leaving memory and reaching the system.
import fs from 'node:fs';
import { join } from 'node:path';
import type { Logger } from 'pino';
import { bodiesOf, frameOf, HEADER, itemsOf } from './spool-format';

const MB = 2 ** 20;
const FILE_BYTES = MB;
/** Held while all is well, and given up when a record finds the disk full. */
const RESERVE = { name: 'reserve', bytes: 4 * MB };

interface SpoolLimits {
  maxBytes: number;
  /** Set for what must give way: it leaves this much of the disk free, and never takes the reserve. */
  leaveFreeBytes?: number;
}

interface SpoolFile {
  number: number;
  bytes: number;
}

/** Does nothing on a disk that has no room for it. */
export function holdReserve(folder: string): void {
  const path = join(folder, RESERVE.name);
  try {
    const { bavail, bsize } = fs.statfsSync(folder);
    if (fs.existsSync(path) || bavail * bsize < 2 * RESERVE.bytes) return;
    fs.writeFileSync(path, Buffer.alloc(RESERVE.bytes, 1), { mode: 0o600 });
  } catch {
    // What was written of it still serves.
  }
}

/** Batches on disk, oldest first. After a restart, those of a file that was partly taken come again. */
export class Spool<Item> {
  private readonly files: SpoolFile[];
  /** The last file, for as long as it may be added to. */
  private open: SpoolFile | undefined;
  /** The batches of the first file that are not taken yet, once it has been read. */
  private bodies: Buffer[] | undefined;
  private lastNumber: number;
  private isRefusing = false;

  constructor(
    private readonly folder: string,
    private readonly name: string,
    private readonly limits: SpoolLimits,
    private readonly log: Logger,
  ) {
    const found = fs.existsSync(folder) ? fs.readdirSync(folder) : [];
    const numbersOf = (ending: string) =>
      found.flatMap((file) => new RegExp(`^${name}-(\\d+)\\.${ending}$`).exec(file)?.[1] ?? []).map(Number);
    this.files = numbersOf('spool')
      .sort((a, b) => a - b)
      .map((number) => ({ number, bytes: fs.statSync(this.pathOf(number)).size }));
    this.lastNumber = Math.max(0, ...numbersOf('\\w+'));
  }

  get isEmpty(): boolean {
    return this.files.length === 0;
  }

  get bytes(): number {
    return this.files.reduce((sum, file) => sum + file.bytes, 0);
  }

  /** False if there is no room, or the disk fails. */
  append(items: Item[]): boolean {
    try {
      fs.mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      this.checkRoom();
      this.writeUsingReserve(frameOf(items));
      this.isRefusing = false;
    } catch (err) {
      if (!this.isRefusing) this.log.error({ err }, `Cannot spool ${this.name}: they wait in memory`);
      this.isRefusing = true;
    }
    return !this.isRefusing;
  }

  /** The oldest batches: one, and more while they fit in `maxItems`. None if the first file had nothing sound. */
  peek(maxItems: number): Item[][] {
    const batches: Item[][] = [];
    try {
      let count = 0;
      for (const body of this.readFirst()) {
        const batch = itemsOf<Item>(body);
        count += batch.length;
        if (count > maxItems && batches.length > 0) break;
        batches.push(batch);
      }
      if (batches.length === 0) this.remove(0);
    } catch (err) {
      if (batches.length === 0) this.setFirstAside(err);
    }
    return batches;
  }

  /** Every item, a file at a time. What cannot be read is passed over, and left for `peek` to report. */
  *readAll(): Generator<Item> {
    for (const { number } of this.files) {
      try {
        for (const body of bodiesOf(fs.readFileSync(this.pathOf(number))).bodies) yield* itemsOf<Item>(body);
      } catch {
        continue;
      }
    }
  }

  /** Forgets the oldest batches, which are in the database now. */
  remove(count: number): void {
    try {
      const bodies = this.readFirst();
      bodies.splice(0, count);
      if (bodies.length === 0) this.dropFirst((path) => fs.rmSync(path, { force: true }));
    } catch (err) {
      this.setFirstAside(err);
    }
    if (this.isEmpty) holdReserve(this.folder);
  }

  private pathOf(number: number, ending = 'spool'): string {
    return join(this.folder, `${this.name}-${String(number).padStart(8, '0')}.${ending}`);
  }

  private checkRoom(): void {
    const { maxBytes, leaveFreeBytes = 0 } = this.limits;
    if (this.bytes >= maxBytes) throw new Error('The spool is full');
    if (leaveFreeBytes === 0) return;
    const { bavail, bsize } = fs.statfsSync(this.folder);
    if (bavail * bsize < leaveFreeBytes) throw new Error('The disk is nearly full');
  }

  private writeUsingReserve(frame: Buffer): void {
    try {
      this.write(frame);
    } catch (error) {
      if (this.limits.leaveFreeBytes) throw error;
      fs.rmSync(join(this.folder, RESERVE.name), { force: true });
      this.write(frame);
    }
  }

  /** At a known place, so that the next frame overwrites one that failed halfway. */
  private write(frame: Buffer): void {
    const file = this.open && this.open.bytes < FILE_BYTES ? this.open : { number: this.lastNumber + 1, bytes: 0 };
    const isNew = file !== this.open;
    const bytes = isNew ? Buffer.concat([HEADER, frame]) : frame;
    const descriptor = fs.openSync(this.pathOf(file.number), isNew ? 'w' : 'r+', 0o600);
    try {
      for (let done = 0; done < bytes.length;)
        done += fs.writeSync(descriptor, bytes, done, bytes.length - done, file.bytes + done);
    } catch (error) {
      fs.closeSync(descriptor);
      if (isNew) fs.rmSync(this.pathOf(file.number));
      throw error;
    }
    // It outlives the process already. This is against a power cut, and polling need not wait for it.
    fs.fsync(descriptor, () => fs.close(descriptor, () => undefined));
    file.bytes += bytes.length;
    if (isNew) this.files.push(file);
    this.open = file;
    this.lastNumber = file.number;
  }

  private readFirst(): Buffer[] {
    const [file] = this.files;
    if (this.bodies || !file) return this.bodies ?? [];
    if (file === this.open) this.open = undefined;
    const path = this.pathOf(file.number);
    const { bodies, damagedBytes } = bodiesOf(fs.readFileSync(path).subarray(0, file.bytes));
    if (damagedBytes > 0) this.log.warn({ path, damagedBytes }, 'A torn or damaged part of the spool was dropped');
    return (this.bodies = bodies);
  }

  private setFirstAside(err: unknown): void {
    this.dropFirst((path, number) => {
      this.log.error({ err, path }, 'A spool file cannot be read, and is set aside');
      fs.renameSync(path, this.pathOf(number, 'unreadable'));
    });
  }

  private dropFirst(dispose: (path: string, number: number) => void): void {
    const file = this.files.shift();
    this.bodies = undefined;
    try {
      if (file) dispose(this.pathOf(file.number), file.number);
    } catch (err) {
      this.log.warn({ err }, 'A spool file could not be removed');
    }
  }
}
