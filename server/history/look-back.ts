/** Marks the end of a poll, and is followed by the low 32 bits of its time. */
const POLL = 0x7fffffff;
const FIRST_WORDS = 512;

export interface Undo {
  words: Int32Array;
  /** The time of the last poll. */
  lastAt: number;
}

const ageOf = (shortTime: number, lastAt: number) => (lastAt - shortTime) | 0;

/**
 * Goes back through the polls, latest first, turning `counts` into those of each. With each time comes the highest
 * position in which it differs from the poll after it.
 */
export function* rewind(
  { words, lastAt }: Undo,
  counts: Float64Array,
): Generator<[at: number, highestChanged: number]> {
  let highest = -1;
  for (let index = words.length - 2; index >= 0; index -= 2) {
    const [head = 0, word = 0] = [words[index], words[index + 1]];
    if (head === POLL) {
      yield [lastAt - ageOf(word, lastAt), highest];
      highest = -1;
    } else {
      const position = head < 0 ? ~head : head;
      counts[position] = head < 0 ? NaN : word;
      highest = Math.max(highest, position);
    }
  }
}

/** The last polls of a device, as what it takes to undo each: eight bytes a poll, and eight a count that changed. */
export class LookBack {
  private words = new Int32Array(FIRST_WORDS);
  private length = 0;
  private lastAt = -Infinity;

  constructor(private readonly keepMs: number) {}

  noteChange(position: number, before: number): void {
    this.push(Number.isNaN(before) ? ~position : position, before);
  }

  notePoll(at: number): void {
    // Over a long pause the short times would wrap.
    if (Math.abs(at - this.lastAt) > 2 ** 30) this.length = 0;
    this.lastAt = at;
    this.push(POLL, at);
  }

  /** Null before the first poll. It shares its memory with this. */
  get undo(): Undo | null {
    return this.lastAt === -Infinity ? null : { words: this.words.subarray(0, this.length), lastAt: this.lastAt };
  }

  private push(head: number, word: number): void {
    if (this.length === this.words.length) this.makeRoom();
    this.words[this.length++] = head;
    this.words[this.length++] = word;
  }

  /** Forgets what came before the last poll that is too old, and leaves a quarter free. */
  private makeRoom(): void {
    let start = 0;
    for (let index = 0; index < this.length; index += 2) {
      if (this.words[index] !== POLL) continue;
      if (ageOf(this.words[index + 1] ?? 0, this.lastAt) < this.keepMs) break;
      start = index;
    }
    const kept = this.words.subarray(start, this.length);
    const wanted = Math.max(FIRST_WORDS, Math.ceil(kept.length / 1.5) * 2);
    if (wanted > this.words.length || wanted * 2 < this.words.length) this.words = new Int32Array(wanted);
    this.words.set(kept);
    this.length = kept.length;
  }
}
