type Target = { atMost: number } | { atLeast: number };

const digits = new Intl.NumberFormat('en', { maximumSignificantDigits: 4 });
export const show = (value: number) => digits.format(value);

export const note = (text: string) => console.log(`  ${text}`);

/** Prints a figure beside its target. A miss also fails the run. */
export function report(measure: string, value: number, unit: string, target: Target): void {
  const [met, limit] =
    'atMost' in target
      ? [value <= target.atMost, `at most ${show(target.atMost)}`]
      : [value >= target.atLeast, `at least ${show(target.atLeast)}`];
  if (!met) process.exitCode = 1;
  console.log(`${met ? 'ok  ' : 'miss'}  ${measure}: ${show(value)}${unit} (target: ${limit}${unit})`);
}
