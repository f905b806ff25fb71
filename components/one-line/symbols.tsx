// Electrical symbols, each drawn about the origin. Those with a direction carry power down the page.
import clsx from 'clsx';
import type { ReactNode } from 'react';
import type { SourceKind } from '@/lib/profiles/roles';
import type { ContactState, Power } from './circuit';

export const SOURCE_RADIUS = 28;
/** A transfer switch's contacts are this far to each side of the origin, and its pivot this far below. */
export const SWITCH = { spread: 30, length: 52 };
export const BREAKER_LENGTH = 40;

const WIRE: Record<Power, string> = {
  live: 'stroke-energised stroke-[4.5]',
  dead: 'stroke-line-strong stroke-[1.5]',
  unknown: 'stroke-muted stroke-[2.5] [stroke-dasharray:0.5_6]',
};
const BODY: Record<Power, string> = {
  live: 'fill-energised-soft stroke-energised stroke-3 text-energised',
  dead: 'fill-surface stroke-line-strong stroke-[1.5] text-muted',
  unknown: 'fill-surface stroke-muted stroke-2 text-muted [stroke-dasharray:0.5_5]',
};
const ROUND = { strokeLinecap: 'round', strokeLinejoin: 'round' } as const;
const ENGRAVING = 'fill-none stroke-current [stroke-dasharray:none]';

interface PartProps<State> {
  /** Names the part in the page, as `data-part`. */
  part: string;
  state: State;
}

/** Styles the paths within it as one conductor. */
export function Conductor({ part, state, children }: PartProps<Power> & { children: ReactNode }) {
  return (
    <g data-part={part} data-state={state} className={clsx('fill-none', WIRE[state])} {...ROUND}>
      {children}
    </g>
  );
}

export function SourceSymbol({ kind, power }: { kind: SourceKind; power: Power }) {
  return (
    <g className={BODY[power]} {...ROUND}>
      <circle r={SOURCE_RADIUS} />
      {kind === 'utility' ? (
        <path
          className={clsx(ENGRAVING, 'stroke-[1.6]')}
          d="M-9 18-3-11 0-19 3-11 9 18M-11-7v-4h22v4M-15 2v-4h30v4M-4.9-2 6.7 7-9 18M4.9-2-6.7 7 9 18"
        />
      ) : (
        <path className={clsx(ENGRAVING, 'stroke-[2.4]')} d="M6.4-12.4A9 9 0 1 0 8.5-6H1M-10 13q5-7 10 0t10 0" />
      )}
    </g>
  );
}

/** The origin is where the conductor meets it. */
export function LoadSymbol({ power, alarming }: { power: Power; alarming: boolean }) {
  return (
    <path
      d="M-21 0H21L0 36Z"
      className={alarming ? 'fill-shutdown-soft stroke-shutdown stroke-2' : BODY[power]}
      {...ROUND}
    />
  );
}

function Terminal({ x = 0, y = 0, power }: { x?: number; y?: number; power: Power }) {
  const look = power === 'live' ? 'fill-energised stroke-energised' : 'fill-surface stroke-line-strong';
  return <circle cx={x} cy={y} r={4.5} className={clsx('stroke-[1.5]', look)} />;
}

function Blade({ length, degrees, power }: { length: number; degrees: number; power: Power }) {
  return (
    <g className="transition-transform duration-300 motion-reduce:transition-none" style={{ rotate: `${degrees}deg` }}>
      <path d={`M0 0V${-length}`} className={power === 'live' ? WIRE.live : 'stroke-ink stroke-[2.5]'} {...ROUND} />
    </g>
  );
}

/** Goes under a transfer switch and its conductors. */
export function SwitchEnclosure() {
  return <rect x={-50} y={-18} width={100} height={SWITCH.length + 36} rx={10} className="fill-page stroke-line" />;
}

interface TransferSwitchProps extends PartProps<string> {
  /** The contact that the blade touches. With null, no blade is drawn. */
  thrown: 'first' | 'second' | 'off' | null;
  contacts: Power[];
  output: Power;
}

export function TransferSwitch({ part, state, thrown, contacts, output }: TransferSwitchProps) {
  const { spread, length } = SWITCH;
  const swingDegrees = (Math.atan2(spread, length) * 180) / Math.PI;
  const degrees = { first: -swingDegrees, off: 0, second: swingDegrees };
  return (
    <g data-part={part} data-state={state}>
      <g transform={`translate(0 ${length})`}>
        {thrown && <Blade length={Math.hypot(spread, length)} degrees={degrees[thrown]} power={output} />}
      </g>
      {contacts.map((power, index) => (
        <Terminal key={index} x={index === 0 ? -spread : spread} power={power} />
      ))}
      <Terminal y={length} power={output} />
    </g>
  );
}

/** IEC 60617: a blade whose fixed contact is a cross. No blade is drawn where its position is unknown. */
export function Breaker({ part, state, output }: PartProps<ContactState> & { output: Power }) {
  return (
    <g data-part={part} data-state={state}>
      <g transform={`translate(0 ${BREAKER_LENGTH})`}>
        {state !== 'unknown' && <Blade length={BREAKER_LENGTH} degrees={state === 'open' ? -32 : 0} power={output} />}
        <Terminal power={output} />
      </g>
      <path d="M-6-6 6 6M6-6-6 6" className="stroke-ink stroke-2" {...ROUND} />
    </g>
  );
}

/** Stands in for a blade whose position is unknown. */
export function QuestionMark() {
  return (
    <text textAnchor="middle" dominantBaseline="central" className="fill-muted text-xl font-semibold">
      ?
    </text>
  );
}
