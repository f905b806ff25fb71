// No register says what S1 and S2 are, so an administrator does.
import type { SourceId, SourceKind } from '../../roles';
import type { ModelOption } from '../../types';

export interface Side {
  n: 1 | 2;
  /** The prefix of its keys, whatever it is. */
  key: string;
  kind: SourceKind;
  id: SourceId;
}

export type Sides = readonly [Side, Side];

const kindOption = (n: number, kinds: readonly SourceKind[]): ModelOption => ({
  key: `source${n}`,
  label: `Source ${n} (S${n})`,
  help: `What is wired to S${n}. It must match the system type set at the panel.`,
  choices: kinds.map((value) => ({ value, label: value === 'utility' ? 'Utility' : 'Generator' })),
});

export const SIDE_OPTIONS = [kindOption(1, ['utility', 'generator']), kindOption(2, ['generator', 'utility'])];

export function sidesOf(options: Readonly<Record<string, string>> = {}): Sides {
  const first = options.source1 === 'generator' ? 'generator' : 'utility';
  const second = options.source2 === 'utility' ? 'utility' : 'generator';
  return [
    { n: 1, key: 'source1', kind: first, id: first },
    { n: 2, key: 'source2', kind: second, id: second === first ? `${second}2` : second },
  ];
}

export const generatorsOf = (sides: Sides) => sides.filter(({ kind }) => kind === 'generator');
