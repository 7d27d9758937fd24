// Optional content: the layers of a PDF that a viewer shows when it opens the file.
import type { Operands } from "./pdfjs.ts";

/** A layer's id, or `["And" | "Or" | "Not", …]`. */
type Expression = string | readonly Expression[];

/** The layers that some content belongs to, as pdf.js gives them. */
export interface Membership {
  readonly id?: string;
  readonly ids?: readonly string[];
  readonly policy?: string | null;
  readonly expression?: Expression | null;
}

/** The ids of the layers that are switched off, from pdf.js's optional content configuration. */
export function hiddenLayersIn(config: Operands): Set<string> {
  const { groups = [], on = [], off = [], baseState } = config ?? {};
  const isHidden = ({ id, usage }: Operands): boolean =>
    usage.view?.viewState === "OFF" || off.includes(id) ||
    (baseState === "OFF" && !on.includes(id));
  return new Set(groups.filter(isHidden).map(({ id }: Operands) => id));
}

export function isShown(
  { id, ids = id ? [id] : [], policy, expression }: Membership,
  hidden: ReadonlySet<string>,
): boolean {
  const holds = (part: Expression): boolean => {
    if (typeof part === "string") return !hidden.has(part);
    const [operator, ...operands] = part;
    if (operator === "And") return operands.every(holds);
    return operands.some(holds) === (operator === "Or");
  };
  if (expression) return holds(expression);
  const matches = (layer: string): boolean =>
    hidden.has(layer) === Boolean(policy?.endsWith("Off"));
  return ids.length === 0 || (policy?.startsWith("All") ? ids.every(matches) : ids.some(matches));
}
