import { Parsed } from "../../expressions/tree/parsed.ts";
import {
  bare,
  factorsOf,
  grouped,
  type Node,
  nodesIn,
  numberNode,
  productOf,
  quotientOf,
} from "../../expressions/tree/node.ts";
import { headOf, nameOf, numberOf, tupleOf } from "../../expressions/tree/shapes.ts";
import { amountIn, amountNodeOf, numberIn, withPossibleUnit } from "./amounts.ts";
import { mayBeValue, printedReadings } from "./printed_values.ts";
import type { Definition, Relation } from "./statement.ts";
import { periodIn, powerOfTenIn, timeUnitIn } from "./units.ts";

type Defined = Pick<Definition, "name" | "node" | "value" | "tree" | "time" | "formals" | "unit">;
type Reading = Defined & Partial<Pick<Definition, "unitLetters" | "isAlternative" | "doubt">>;

/** The name under `1/μ` or `μ^{-1}`. */
function inverted(left: Node): Node | undefined {
  if (left.kind === "quotient") {
    return numberOf(left.above)?.value === 1 ? bare(left.below) : undefined;
  }
  return left.kind === "power" && numberOf(bare(left.exponent))?.value === -1
    ? left.base
    : undefined;
}

/** What a left side or a cell is said to be. `1/μ` gives its inverse. Its unit may stand `beside` it. */
export function defined(
  left: Node,
  node: Node,
  beside: readonly string[] = [],
): Defined | undefined {
  const inverse = inverted(left);
  // In a sentence, `k' = 0.5` gives a primed constant its value.
  const head = left.kind === "derivative"
    ? primedHead(left)
    : headOf(inverse ?? bare(left)) ?? (left.kind === "product" ? primedHead(left) : undefined);
  if (!head || head.name.length > 24) return undefined;
  const [amount, args] = [amountIn(node), head.args ?? []];
  const time = args.length === 1
    ? amountIn(args[0]) ?? (/^t_?0$/.test(nameOf(args[0]) ?? "") ? "0" : undefined)
    : undefined;
  const formals = time === undefined ? args.map(nameOf) : [];
  if (!formals.every((formal) => formal !== undefined) || (inverse && !amount)) return undefined;
  const number = numberIn(node);
  const worked = amount && (number ? inverse && numberNode(number.value) : amountNodeOf(node));
  const tree = worked
    ? new Parsed(inverse ? quotientOf(numberNode(1), grouped(worked)) : worked)
    : undefined;
  return {
    name: head.name,
    node,
    value: tree ? String(tree) : amount,
    tree,
    time,
    formals: formals.length > 0 ? formals : undefined,
    unit: amount
      ? beside.map((text, k) =>
        timeUnitIn(text, (inverse !== undefined) !== (k === 0 && dividesByUnit(node, text)))
      ).find(Boolean)
      : undefined,
  };
}

/** Whether the unit stands in the brackets of a denominator, as in `1/(21 days)`. */
const dividesByUnit = (node: Node, tail: string): boolean =>
  node.kind === "quotient" && node.below.kind === "group" && /^[^()]*\w[^()]*\)/.test(tail);

/** A share that is reached "over 23 months" gives a rate, but papers convert it in two ways. */
function ratesOf(share: Reading, period: string): Reading[] {
  const rate = {
    ...share,
    unit: share.unit && { ...share.unit, isRate: true },
    doubt: { code: "usual-rate", names: [share.value!, period] } as const,
  };
  const { value } = numberOf(share.node)!;
  const perPeriod = (above: Node): Reading => {
    const tree = new Parsed(quotientOf(above, numberNode(Number(period.replace(",", ".")))));
    return { ...rate, tree, value: String(tree) };
  };
  const left = quotientOf(numberNode(1), numberNode(Number((1 - value).toPrecision(12))));
  const hazard = perPeriod({ ...left, kind: "call", name: "ln", args: [left] });
  return [perPeriod(numberNode(value)), ...value < 1 ? [{ ...hazard, isAlternative: true }] : []];
}

/** A value in millions or in kΩ is scaled, unless the equations use it as it stands. */
function inBaseUnit(reading: Reading, beside: readonly string[]): Reading[] {
  const power = beside.map(powerOfTenIn).find(Boolean);
  const number = power && reading.value && nodesIn(reading.node, "number");
  if (!number || number.length > 1 || reading.tree) return [reading];
  const tree = new Parsed(numberNode(Number(`${number[0].value}e${power}`)));
  return [{ ...reading, tree, value: String(tree) }, { ...reading, isAlternative: true }];
}

/**
 * Each way to read what a left side is said to be, the likeliest first. The first text `beside` it is
 * what follows its numbers.
 */
export function readingsOf(
  left: Node,
  printed: Node,
  beside: readonly string[],
  isInTable: boolean,
): Reading[] {
  return printedReadings(printed, isInTable).flatMap((node, k): Reading[] => {
    const found = defined(left, node, beside);
    if (k > 0) return found ? [{ ...found, isAlternative: true }] : [];
    const period = found && numberOf(node) && periodIn(beside[0]);
    if (period) return ratesOf(found, period);
    const measured = withPossibleUnit(node);
    const value = measured && defined(left, measured.amount, beside);
    if (!value) return found ? [found] : [];
    const formula = { ...value, node, value: undefined, tree: undefined, unit: undefined };
    return [
      ...inverted(left) ? [] : [formula],
      ...value.formals ? [] : [{ ...value, node, unitLetters: measured.letters }],
    ];
  }).flatMap((reading) => inBaseUnit(reading, beside));
}

function primedHead(left: Node): ReturnType<typeof headOf> {
  const [first, call] = left.kind === "product" && left.factors.length === 2
    ? left.factors
    : [left];
  const name = first.kind === "derivative" && !first.by && nameOf(first.of);
  return name
    ? {
      name: name + "'".repeat(first.order),
      args: call?.kind === "group" ? call.items : undefined,
    }
    : undefined;
}

/** `(x, y)(0)` as `x(0)` and `y(0)`. */
function namesAtTime(left: Node): Node[] | undefined {
  const [names, time, ...rest] = factorsOf(left);
  return time?.kind === "group" && rest.length === 0
    ? tupleOf(names)?.map((name) => productOf([name, time]))
    : undefined;
}

/** The names that a relation defines: `a = b = 2`, `(a, b) = (1, 2)`, `h = 0.1, 0.2`, `k = μ + γ`. */
export function definitionsOf(relation: Relation): Definition[] {
  const { left, rights, more, after } = relation;
  const last = rights.at(-1)!;
  const [names, entries] = [namesAtTime(left) ?? tupleOf(left), tupleOf(last)];
  const pairs: (readonly [Node, Node])[] = [];
  if (names) {
    if (names.length === entries?.length) {
      names.forEach((name, k) => pairs.push([name, entries[k]]));
    }
  } else {
    const hasValue = mayBeValue(last);
    for (const name of hasValue ? [left, ...rights.slice(0, -1)] : []) {
      for (const value of [last, ...more]) pairs.push([name, value]);
    }
    const formula = rights.find((side) => !headOf(side)?.args && !mayBeValue(side)) ??
      (rights.length === 1 && !hasValue ? last : undefined);
    if (formula && !entries) pairs.push([left, formula]);
  }
  return pairs.flatMap(([name, node]) =>
    readingsOf(name, node, [after], false).map((reading) => ({
      ...relation,
      ...relation.placeOf(node),
      ...reading,
      nodes: [node],
      isListed: more.length > 0,
    }))
  );
}
