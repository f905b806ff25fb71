// One drawing serves both layouts: power flows down a narrow card and across a wide one. Each part holds both of its
// places, and a container query picks one, so that nothing is measured, scaled or drawn twice.
import clsx from 'clsx';
import type { CSSProperties, ReactNode } from 'react';

/** Pixels from the middle of the drawing. */
export type Point = readonly [x: number, y: number];
export interface Both<Value> {
  narrow: Value;
  wide: Value;
}

const PLACED = '[transform:var(--narrow)] @min-[40rem]:[transform:var(--wide)]';
const translate = ([x, y]: Point) => `translate(${x}px, ${y}px)`;
const transforms = (narrow: string, wide: string) => ({ '--narrow': narrow, '--wide': wide }) as CSSProperties;

/** With `directed`, a symbol that is drawn pointing down points right in the wide layout. */
export function Placed({ at, directed, children }: { at: Both<Point>; directed?: boolean; children: ReactNode }) {
  const turn = directed ? ' matrix(0, 1, 1, 0, 0, 0)' : '';
  return (
    <g className={PLACED} style={transforms(translate(at.narrow), translate(at.wide) + turn)}>
      {children}
    </g>
  );
}

export function Route({ through }: { through: Both<Point>[] }) {
  const points = (layout: keyof Both<Point>) => through.map((point) => point[layout].join(',')).join(' ');
  return (
    <>
      <polyline points={points('narrow')} className="@min-[40rem]:hidden" />
      <polyline points={points('wide')} className="hidden @min-[40rem]:inline" />
    </>
  );
}

export type Side = 'above' | 'below' | 'left' | 'right';

const SHIFT: Record<Side, string> = { above: '-50%, -100%', below: '-50%, 0', left: '-100%, -50%', right: '0, -50%' };
const ALIGN: Record<Side, string> = { above: 'center', below: 'center', left: 'right', right: 'left' };

export interface LabelPlace {
  at: Both<Point>;
  side: Both<Side>;
}

/** Text beside a point of the drawing. It is HTML, so that it wraps and truncates. */
export function Label({ at, side, className, children }: LabelPlace & { className: string; children: ReactNode }) {
  const place = (layout: keyof Both<Point>) => `${translate(at[layout])} translate(${SHIFT[side[layout]]})`;
  const style = {
    ...transforms(place('narrow'), place('wide')),
    '--narrow-align': ALIGN[side.narrow],
    '--wide-align': ALIGN[side.wide],
  };
  return (
    <div
      style={style}
      className={clsx(
        'absolute top-1/2 left-1/2 [text-align:var(--narrow-align)] @min-[40rem]:[text-align:var(--wide-align)]',
        PLACED,
        className,
      )}
    >
      {children}
    </div>
  );
}
