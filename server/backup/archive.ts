// The backup file: gzip around a title line, then parts. A part is pieces, each after a line with its length, and ends
// with a piece of length 0. The first part is the manifest, and each table is one. The last line is a SHA-256 of the rest.
import { createHash, randomBytes } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { open, rename, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import { GenDeckError, messageOf } from '@/lib/errors';
import { type Manifest, manifestSchema, type Table } from './manifest';

const TITLE = 'GenDeck backup, format ';
const FORMAT = 1;
const LONGEST_LINE = 80;
/** Most rows are packed already, and the server needs the processor more. */
const COMPRESSION_LEVEL = 3;
const CHUNK_BYTES = 256 * 1024;

/** In the text format of PostgreSQL's COPY, cut anywhere. */
type Rows = AsyncIterable<Buffer>;

async function* framed(part: Rows | Buffer[]) {
  for await (const piece of part) if (piece.length > 0) yield Buffer.concat([Buffer.from(`${piece.length}\n`), piece]);
  yield Buffer.from('0\n');
}

async function* contents(manifest: Manifest, rowsOf: (table: Table) => Rows) {
  yield Buffer.from(`${TITLE}${FORMAT}\n`);
  yield* framed([Buffer.from(JSON.stringify(manifest))]);
  for (const table of manifest.tables) yield* framed(rowsOf(table));
}

async function* withChecksum(pieces: Rows) {
  const hash = createHash('sha256');
  for await (const piece of pieces) {
    hash.update(piece);
    yield piece;
  }
  yield Buffer.from(`${hash.digest('hex')}\n`);
}

/** Makes a rename survive a power cut. Windows cannot open a folder, and has no need to. */
async function flushFolder(path: string) {
  const folder = await open(path).catch(() => undefined);
  await folder?.sync().catch(() => undefined);
  await folder?.close();
}

/** The file appears whole or not at all, and only its owner can read it. */
export async function writeArchive(path: string, manifest: Manifest, rowsOf: (table: Table) => Rows) {
  const draft = `${path}.${randomBytes(4).toString('hex')}.partial`;
  try {
    await pipeline(
      withChecksum(contents(manifest, rowsOf)),
      createGzip({ level: COMPRESSION_LEVEL, chunkSize: CHUNK_BYTES }),
      createWriteStream(draft, { flags: 'wx', mode: 0o600, flush: true }),
    );
    await rename(draft, path);
    await flushFolder(dirname(path));
  } finally {
    await rm(draft, { force: true }).catch(() => undefined);
  }
}

class ArchiveReader {
  private readonly hash = createHash('sha256');
  private held: Buffer = Buffer.alloc(0);

  constructor(
    private readonly path: string,
    private readonly chunks: AsyncIterator<Buffer, undefined>,
  ) {}

  async manifest(): Promise<Manifest> {
    const title = await this.line().catch(() => '');
    if (!title.startsWith(TITLE)) {
      throw new GenDeckError('not_a_backup', `${this.path} is not a GenDeck backup, or its start is damaged.`);
    }
    if (title !== `${TITLE}${FORMAT}`) {
      throw new GenDeckError('backup_newer', `The backup is newer than this GenDeck (${title}). Upgrade GenDeck.`);
    }
    const json = await buffer(this.part());
    try {
      return manifestSchema.parse(JSON.parse(json.toString()));
    } catch {
      throw this.damaged('its list of tables cannot be read');
    }
  }

  async *part(): Rows {
    for (let line = await this.line(); line !== '0'; line = await this.line()) {
      if (!/^[1-9]\d{0,9}$/.test(line)) throw this.damaged('a piece has no length');
      for (let left = Number(line); left > 0;) {
        if (this.held.length === 0) await this.need();
        const piece = this.take(left);
        left -= piece.length;
        yield piece;
      }
    }
  }

  async end(): Promise<void> {
    const checksum = this.hash.copy().digest('hex');
    if ((await this.line()) !== checksum) throw this.damaged('its checksum is wrong');
    if (this.held.length > 0 || (await this.more())) throw this.damaged('it goes on after its end');
  }

  private async line(): Promise<string> {
    while (!this.held.subarray(0, LONGEST_LINE).includes('\n')) {
      if (this.held.length >= LONGEST_LINE) throw this.damaged('a line has no end');
      await this.need();
    }
    return this.take(this.held.indexOf('\n') + 1)
      .toString('latin1')
      .slice(0, -1);
  }

  private take(atMost: number): Buffer {
    const piece = this.held.subarray(0, atMost);
    this.held = this.held.subarray(piece.length);
    this.hash.update(piece);
    return piece;
  }

  private async need(): Promise<void> {
    if (!(await this.more())) throw this.damaged('it ends early');
  }

  private async more(): Promise<boolean> {
    const { value } = await this.chunks.next().catch((cause: unknown) => {
      throw this.damaged(messageOf(cause));
    });
    if (value) this.held = this.held.length > 0 ? Buffer.concat([this.held, value]) : value;
    return value !== undefined;
  }

  private damaged(how: string) {
    return new GenDeckError('backup_damaged', `${this.path} is damaged or incomplete (${how}). Use another backup.`);
  }
}

/** Hands over each table's rows, which `take` must read to their end. Only at the end is the file known to be sound. */
export async function readArchive(path: string, take: (table: Table, rows: Rows) => Promise<void>): Promise<Manifest> {
  const file = await open(path).catch((cause: unknown) => {
    throw new GenDeckError('backup_unreadable', `Cannot read ${path} (${messageOf(cause)}).`, { cause });
  });
  const plain = createGunzip({ chunkSize: CHUNK_BYTES });
  const reader = new ArchiveReader(path, plain[Symbol.asyncIterator]() as AsyncIterator<Buffer, undefined>);
  // A failure also ends `plain`, which is where it is reported.
  const unpacking = pipeline(file.createReadStream(), plain).catch(() => undefined);
  try {
    const manifest = await reader.manifest();
    for (const table of manifest.tables) await take(table, reader.part());
    await reader.end();
    return manifest;
  } finally {
    plain.destroy();
    await unpacking;
  }
}

export async function skipRows(rows: Rows): Promise<void> {
  for await (const piece of rows) void piece;
}

/** Reads the whole file, and throws unless it is sound. */
export const checkArchive = (path: string) => readArchive(path, (_, rows) => skipRows(rows));
