import { type KeyboardEvent, type PointerEvent, useRef, useState } from 'react';
import { AXIS_PX } from './plot';
import { clamp, drag, fractionOf, holds, pan, type Range, timeAt, zoom } from './range';

/** A shorter move, as a share of the chart's width, is a click or a tap. */
const LEAST_DRAG = 0.015;
const CURSOR_STEP = 1 / 200;
export const PAN_STEP = 0.5;
export const ZOOM_STEP = 2;

export interface Steering {
  range: Range;
  cursorMs: number | null;
  onCursor: (atMs: number | null) => void;
  /** Without it the range stays, and a drag moves the cursor. */
  onRange?: (range: Range) => void;
  /** The cursor moves only for a mouse that is pressed. */
  ignoresHover?: boolean;
}

interface Gesture {
  range: Range;
  selects: boolean;
  /** By pointer, from 0 at the chart's left to 1 at its right. */
  places: Map<number, { before: number; after: number }>;
  result: Range | null;
}

function placeOf({ currentTarget, clientX }: PointerEvent) {
  const { left, width } = currentTarget.getBoundingClientRect();
  return (clientX - left - AXIS_PX) / (width - AXIS_PX);
}

function resultOf({ range, selects, places, result }: Gesture): Range | null {
  const before = [...places.values()].map((place) => place.before);
  const after = [...places.values()].map((place) => place.after);
  if (!result && [...places.values()].every((place) => Math.abs(place.after - place.before) < LEAST_DRAG)) return null;
  if (!selects) return drag(range, before, after);
  const ends = [...before, ...after].map((place) => timeAt(range, clamp(place, 0, 1)));
  return { fromMs: Math.min(...ends), toMs: Math.max(...ends) };
}

function steerByKey({ key, shiftKey }: KeyboardEvent, { range, cursorMs, onCursor, onRange }: Steering): boolean {
  const anchor = cursorMs !== null && holds(range, cursorMs) ? fractionOf(range, cursorMs) : 0.5;
  const direction = { ArrowLeft: -1, ArrowRight: 1 }[key];
  const factor = { '+': 1 / ZOOM_STEP, '=': 1 / ZOOM_STEP, '-': ZOOM_STEP }[key];
  if (direction && shiftKey && onRange) onRange(pan(range, direction * PAN_STEP));
  else if (direction) onCursor(timeAt(range, clamp(anchor + direction * CURSOR_STEP, 0, 1)));
  else if (factor && onRange) onRange(zoom(range, factor, anchor));
  else if (key === 'Escape') onCursor(null);
  else return false;
  return true;
}

/** A mouse selects a range, or pans with Shift. A finger pans, two pinch, and a tap sets the cursor. */
export function useGestures(steering: Steering) {
  const { range, onCursor, onRange, ignoresHover } = steering;
  const gesture = useRef<Gesture>(null);
  const [draft, setDraft] = useState<{ range: Range; selects: boolean } | null>(null);
  const point = (event: PointerEvent) => onCursor(timeAt(range, clamp(placeOf(event), 0, 1)));
  function cancel() {
    gesture.current = null;
    setDraft(null);
  }

  const handlers = {
    onPointerDown(event: PointerEvent) {
      if (event.button !== 0) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      const earlier = gesture.current;
      const places = new Map([...(earlier?.places ?? [])].map(([id, { after }]) => [id, { before: after, after }]));
      places.set(event.pointerId, { before: placeOf(event), after: placeOf(event) });
      const selects = event.pointerType === 'mouse' && !event.shiftKey;
      gesture.current = { range: earlier?.result ?? range, selects, places, result: earlier?.result ?? null };
    },
    onPointerMove(event: PointerEvent) {
      const { current } = gesture;
      const place = current?.places.get(event.pointerId);
      if (current ? !onRange || current.selects : !ignoresHover) point(event);
      if (!onRange || !current || !place) return;
      place.after = placeOf(event);
      current.result = resultOf(current);
      setDraft(current.result && { range: current.result, selects: current.selects });
    },
    onPointerUp(event: PointerEvent) {
      if (gesture.current?.result) onRange?.(gesture.current.result);
      else if (gesture.current) point(event);
      cancel();
    },
    onPointerCancel: cancel,
    onPointerLeave: (event: PointerEvent) => event.pointerType === 'mouse' && onCursor(null),
    onKeyDown(event: KeyboardEvent) {
      if (event.key === 'Escape') cancel();
      if (!event.ctrlKey && !event.metaKey && !event.altKey && steerByKey(event, steering)) event.preventDefault();
    },
  };
  return {
    handlers,
    shown: draft && !draft.selects ? draft.range : range,
    selected: draft?.selects ? draft.range : null,
  };
}
