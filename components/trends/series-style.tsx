// The alarm colours are left out: a line in one of them would look like a fault.
const FIRST = { stroke: 'var(--color-accent)', strokeDasharray: undefined };
const STYLES = [
  FIRST,
  { stroke: 'var(--color-energised)', strokeDasharray: '7 3' },
  { stroke: 'var(--color-ink)', strokeDasharray: '2 3' },
  { stroke: 'var(--color-line-strong)', strokeDasharray: '9 3 2 3' },
];

export const styleOf = (seriesIndex: number) => STYLES[seriesIndex % STYLES.length] ?? FIRST;

export function Swatch({ seriesIndex }: { seriesIndex: number }) {
  return (
    <svg aria-hidden width={26} height={8} className="shrink-0">
      <path d="M0 4H26" strokeWidth={2} {...styleOf(seriesIndex)} />
    </svg>
  );
}
