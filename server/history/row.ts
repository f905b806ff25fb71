/** A row's two columns, as PostgreSQL reads them from text. */
export interface PackedRow {
  zeros: string;
  counts: string;
}

/**
 * The counts of one row, kept up to date slot by slot. A resting generator reads mostly zero, so a good zero is a
 * bit in `zeros` and takes no room in `counts`. A slot that is in neither was not good.
 */
export class Row {
  private readonly counts: (number | null)[];
  private known = 0;
  private packed: PackedRow | undefined;

  constructor(size: number) {
    this.counts = new Array<number | null>(size).fill(null);
  }

  get isBlank(): boolean {
    return this.known === 0;
  }

  /** Whether the next `pack` makes a new object. */
  get isChanged(): boolean {
    return this.packed === undefined;
  }

  set(position: number, count: number | null): void {
    const before = this.counts[position];
    if (before === count) return;
    this.known += Number(before === null) - Number(count === null);
    this.counts[position] = count;
    this.packed = undefined;
  }

  /** The same object for as long as no count changes. */
  pack(): PackedRow {
    return (this.packed ??= {
      zeros: this.counts.map((count) => (count === 0 ? '1' : '0')).join(''),
      counts: `{${this.counts.map((count) => count || 'NULL').join()}}`,
    });
  }
}
