// The alarm colours are left out: a line in one of them would look like a fault.
const COLOURS = ['accent', 'energised', 'ink', 'line-strong'];
const DASHES = [undefined, '7 3', '2 3', '9 3 2 3'];

/** Each round of the colours shifts the dashes, so that sixteen lines all differ. */
export const styleOf = (seriesIndex: number) => ({
  stroke: `var(--color-${COLOURS[seriesIndex % COLOURS.length]})`,
  strokeDasharray: DASHES[(seriesIndex + Math.floor(seriesIndex / COLOURS.length)) % DASHES.length],
});

export function Swatch({ seriesIndex }: { seriesIndex: number }) {
  return (
    <svg aria-hidden width={22} height={8} className="shrink-0">
      <path d="M0 4H22" strokeWidth={2} {...styleOf(seriesIndex)} />
    </svg>
  );
}
