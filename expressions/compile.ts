import { emit, instantiate, type Slot } from "./emit.ts";
import type { Expression } from "./expression.ts";

/** The name of the step in a scheme's formulas. No formula can spell it. */
export const STEP = "(step)";

/** Which names are which arguments of a compiled function. */
export interface Layout {
  readonly variables: readonly string[];
  readonly parameters: readonly string[];
  readonly time: string;
  readonly space?: string;
}

/** Writes the values of formulas into `out`. */
export type Compiled = (
  t: number,
  y: Float64Array,
  p: Float64Array,
  out: Float64Array,
  h?: number,
  x?: number,
) => void;

/** Takes `count` steps from step number `from`, in place. */
export type Kernel = (
  state: Float64Array,
  p: Float64Array,
  start: number,
  h: number,
  from: number,
  count: number,
  record: Float64Array | null,
) => void;

/** The slots that every generated function has, with variable `i` at `variable(i)`. */
export function slotsOf(layout: Layout, variable: (index: number) => string): Map<string, Slot> {
  const slots = new Map<string, Slot>([
    [layout.time, { code: "t", fixed: false }],
    [STEP, { code: "h", fixed: true }],
  ]);
  if (layout.space !== undefined) slots.set(layout.space, { code: "x", fixed: false });
  layout.parameters.forEach((name, i) => slots.set(name, { code: `p[${i}]`, fixed: true }));
  layout.variables.forEach((name, i) => slots.set(name, { code: variable(i), fixed: false }));
  return slots;
}

export function compile(roots: readonly Expression[], layout: Layout): Compiled {
  const { setup, body, results } = emit(roots, slotsOf(layout, (i) => `y[${i}]`));
  const stores = results.map((result, i) => `out[${i}] = ${result};`).join("\n");
  return instantiate("t, y, p, out, h, x", `${setup}\n${body}\n${stores}`);
}

/**
 * Fuses a whole step into one loop over local variables. `next[i]` is the new value of
 * `layout.variables[i]`; the first `recorded` of them go to `record` after each step.
 */
export function compileKernel(
  next: readonly Expression[],
  layout: Layout,
  recorded: number,
): Kernel {
  const { setup, body, results } = emit(next, slotsOf(layout, (i) => `s${i}`));
  const each = (line: (i: number) => string, count = next.length): string =>
    Array.from({ length: count }, (_, i) => line(i)).join("\n");
  return instantiate(
    "state, p, start, h, from, count, record",
    `${setup}
    ${each((i) => `let s${i} = state[${i}];`)}
    for (let k = 0; k < count; k++) {
      const t = start + (from + k) * h;
      ${body}
      ${each((i) => `s${i} = ${results[i]};`)}
      if (record !== null) {
        ${each((i) => `record[k * ${recorded} + ${i}] = s${i};`, recorded)}
      }
    }
    ${each((i) => `state[${i}] = s${i};`)}`,
  );
}

/** How a study may write the step, unless it has such a name itself. */
export const STEP_NAMES: readonly string[] = ["h", "step"];
