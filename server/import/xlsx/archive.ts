import type { Readable } from 'node:stream';
import { promisify } from 'node:util';
import type { Entry, Options, ZipFile } from 'yauzl';
import { MAX_FILE_BYTES } from '@/lib/import/limits';
import { unpacksTooLarge, unreadable } from '@/lib/import/table';

const MAX_PARTS = 1000;
const MAX_DEPTH = 50;
/** All that `allow` can add to the limit. */
const MAX_MARKUP_BYTES = 3 * MAX_FILE_BYTES;

export type Attributes = Record<string, string | undefined>;

/** Names come without their namespace prefix, which programs choose freely. */
interface XmlListener {
  open?(name: string, attributes: Attributes, parent?: string): void;
  text?(text: string, path: string[]): void;
  close?(name: string): void;
}

const localName = (name: string) => name.slice(name.indexOf(':') + 1);

/** A zip of XML parts. It counts the bytes that really come out, as the sizes in a zip may lie. */
export async function openArchive(bytes: Buffer) {
  const [{ default: yauzl }, { SaxesParser }] = await Promise.all([import('yauzl'), import('saxes')]);
  const zip = await promisify<Buffer, Options, ZipFile>(yauzl.fromBuffer)(bytes, { validateEntrySizes: false });
  if (zip.entryCount > MAX_PARTS) throw unreadable(`The workbook has over ${MAX_PARTS} parts. Save the list as CSV.`);
  const parts = new Map<string, Entry>();
  const unread = new Set<Entry>();
  await new Promise((resolve, reject) => {
    zip.on('error', reject).on('end', resolve);
    zip.on('entry', (entry: Entry) => {
      parts.set(entry.fileName.toLowerCase(), entry);
      unread.add(entry);
    });
  });
  let unpackedBytes = 0;
  let markupBytes = 0;

  async function unpack(entry: Entry, onChunk?: (chunk: Buffer) => void) {
    unread.delete(entry);
    const stream = await promisify<Entry, Readable>(zip.openReadStream.bind(zip))(entry);
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      unpackedBytes += chunk.length;
      if (unpackedBytes > MAX_FILE_BYTES + Math.min(markupBytes, MAX_MARKUP_BYTES)) throw unpacksTooLarge();
      onChunk?.(chunk);
    }
  }

  async function readXml(partName: string, listener: XmlListener) {
    const entry = parts.get(partName.toLowerCase());
    if (!entry) throw new Error(`The part ${partName} is missing`);
    const parser = new SaxesParser({ position: false, xmlns: false });
    const path: string[] = [];
    parser.on('opentag', (tag) => {
      listener.open?.(localName(tag.name), tag.attributes, path.at(-1));
      if (path.push(localName(tag.name)) > MAX_DEPTH) throw new Error('The XML is nested too deeply');
    });
    parser.on('closetag', () => {
      const name = path.pop() ?? '';
      listener.close?.(name);
    });
    parser.on('text', (text) => listener.text?.(text, path));
    parser.on('cdata', (text) => listener.text?.(text, path));
    const decoder = new TextDecoder('utf-8', { fatal: true });
    await unpack(entry, (chunk) => parser.write(decoder.decode(chunk, { stream: true })));
    parser.close();
  }

  return {
    readXml,
    has: (partName: string) => parts.has(partName.toLowerCase()),
    /** Leaves the markup around real cells out of the count: 10,000 full rows are more than the limit in tags alone. */
    allow: (bytes: number) => void (markupBytes += bytes),
    async countTheRest() {
      for (const entry of unread) await unpack(entry);
    },
  };
}
export type Archive = Awaited<ReturnType<typeof openArchive>>;
