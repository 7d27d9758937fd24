import { type Layout, slotsOf } from "./compile.ts";
import { emit, instantiate } from "./emit.ts";
import { type Expression, name, substitute } from "./expression.ts";

/** Names in a three-point update that no formula can spell. */
export const SPACING = "(spacing)";
export const leftName = (variable: string): string => `left(${variable})`;
export const rightName = (variable: string): string => `right(${variable})`;

/** Takes `count` steps of a field, stored point after point, in place. */
export type FieldKernel = (
  field: Float64Array,
  p: Float64Array,
  start: number,
  h: number,
  from: number,
  count: number,
  origin: number,
  dx: number,
) => void;

/** An update of each point from itself and its two neighbours. */
export interface Stencil {
  readonly next: readonly Expression[];
  /** Per variable, the value held at that end. An end without one reflects: no flux. */
  readonly left: readonly (Expression | undefined)[];
  readonly right: readonly (Expression | undefined)[];
  /** The time at which held values are taken. */
  readonly nextTime: Expression;
}

/** One loop over steps and points. Old neighbours ride along in locals, so one array is enough. */
export function compileField(stencil: Stencil, layout: Layout): FieldKernel {
  const { variables } = layout;
  const width = variables.length;
  const slots = slotsOf(layout, (i) => `c${i}`).set(SPACING, { code: "dx", fixed: true });
  variables.forEach((variable, i) => {
    slots.set(leftName(variable), { code: `l${i}`, fixed: false });
    slots.set(rightName(variable), { code: `r${i}`, fixed: false });
  });
  const atEnd = (held: Stencil["left"], outer: typeof leftName, inner: typeof leftName) => {
    const mirror = new Map(variables.map((variable) => [outer(variable), name(inner(variable))]));
    const later = new Map([[layout.time, stencil.nextTime]]);
    return substitute(stencil.next, mirror).map((reflected, i) =>
      held[i] ? substitute([held[i]], later)[0] : reflected
    );
  };
  const first = emit(atEnd(stencil.left, leftName, rightName), slots, "a");
  const inside = emit(stencil.next, slots, "b");
  const last = emit(atEnd(stencil.right, rightName, leftName), slots, "z");
  const each = (line: (i: number) => string): string => variables.map((_, i) => line(i)).join("\n");
  const shift = each((i) => `l${i} = c${i}; c${i} = r${i};`);
  return instantiate(
    "field, p, start, h, from, count, origin, dx",
    `${first.setup}\n${inside.setup}\n${last.setup}
    const end = (field.length - ${width}) | 0;
    for (let k = 0; k < count; k++) {
      const t = start + (from + k) * h;
      ${each((i) => `let c${i} = field[${i}], l${i} = c${i}, r${i} = field[${width + i}];`)}
      {
        const x = origin;
        ${first.body}
        ${each((i) => `field[${i}] = ${first.results[i]};`)}
        ${shift}
      }
      for (let j = ${width}; j < end; j = (j + ${width}) | 0) {
        const x = origin + j / ${width} * dx;
        ${each((i) => `r${i} = field[(j + ${width + i}) | 0];`)}
        ${inside.body}
        ${each((i) => `field[(j + ${i}) | 0] = ${inside.results[i]};`)}
        ${shift}
      }
      const x = origin + end / ${width} * dx;
      ${last.body}
      ${each((i) => `field[end + ${i}] = ${last.results[i]};`)}
    }`,
  );
}
