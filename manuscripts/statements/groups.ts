// Writes out what a paper says of its groups: equations, sums and values with an index.
import {
  type Bindings,
  bindingsOf,
  boundName,
  type Indexing,
  lowerOf,
  partsOfSubscript,
  writtenOut,
} from "../../expressions/indices.ts";
import { bare, type Node, nodesIn } from "../../expressions/tree/node.ts";
import { headOf, tupleOf } from "../../expressions/tree/shapes.ts";
import { areNear } from "../scopes/outline.ts";
import { amountIn, numberIn } from "./amounts.ts";
import { defined } from "./definitions.ts";
import { indexingOf } from "./index_ranges.ts";
import type { Definition, Equation, SourceContext, Statements } from "./statement.ts";

const lettersIn = (lower: string, { ranges }: Indexing): string[] =>
  [...new Set(partsOfSubscript(lower, (letter) => ranges.has(letter)).map((part) => part[0]))]
    .filter((letter) => ranges.has(letter));

/** A list or a matrix of values for a name with indices, or for that name without them. */
function valuesFrom(
  said: SourceContext,
  left: Node,
  entries: readonly Node[],
  patterns: ReadonlyMap<string, string>,
  indexing: Indexing,
): Definition[] {
  const own = entries.every(amountIn) && defined(bare(left), entries[0]);
  const pattern = own &&
    (lettersIn(lowerOf(own.name), indexing).length > 0 ? own.name : patterns.get(own.name));
  const all = pattern ? bindingsOf(lettersIn(lowerOf(pattern), indexing), indexing.ranges) : [];
  return all.length !== entries.length ? [] : all.map((bindings, k) => ({
    ...said,
    ...said.placeOf(entries[k]),
    ...defined(bare(left), entries[k])!,
    name: boundName(pattern as string, bindings),
    nodes: [entries[k]],
  }));
}

function listedValues(
  { chains, tables }: Statements,
  equations: readonly Equation[],
  indexing: Indexing,
): Definition[] {
  const patterns = new Map(
    equations.flatMap(({ rights }) => nodesIn(rights[0], "name")).flatMap(({ name }) =>
      lettersIn(lowerOf(name), indexing).length > 0 ? [[name.replace(/_.*/, ""), name]] : []
    ),
  );
  const inChains = chains.flatMap((chain) => {
    const last = bare(chain.sides.at(-1)!);
    const entries = last.kind === "matrix" ? last.rows.flat() : tupleOf(last) ?? [];
    return entries.length < 2 || chain.signs.some((sign) => sign !== "=")
      ? []
      : chain.sides.slice(0, -1)
        .map((left) => valuesFrom(chain, left, entries, patterns, indexing)).find(({ length }) =>
          length > 0
        ) ?? [];
  });
  const inColumns = tables.flatMap((table) =>
    table.grid[0].flatMap((header, k) => {
      const left = table.itemsOf(header).find(headOf);
      const cells = table.grid.slice(1).map((row) => row[k] && table.itemsOf(row[k])[0]);
      const placeOf = (node: Node) => table.placeAt(table.grid[cells.indexOf(node) + 1][k].offset);
      return left && cells.length > 1 && cells.every((cell) => cell && numberIn(cell))
        ? valuesFrom({ ...table, placeOf }, left, cells, new Map(), indexing)
        : [];
    })
  );
  return [...inChains, ...inColumns];
}

/** A definition for each group. Where one list or one row has as many values as there are groups, each has its own. */
function definitionsByGroup(definitions: readonly Definition[], indexing: Indexing): Definition[] {
  const rows = Map.groupBy(
    definitions,
    ({ name, time, paragraph, sentence }) => `${name} ${time} ${paragraph.from} ${sentence}`,
  );
  return definitions.flatMap((one) => {
    const letters = lettersIn(lowerOf(one.name), indexing);
    const all = bindingsOf(letters, indexing.ranges);
    const row = rows.get(`${one.name} ${one.time} ${one.paragraph.from} ${one.sentence}`)!;
    const isOwn = letters.length > 0 && row.length === all.length && (one.isListed || one.column);
    return (isOwn ? [all[row.indexOf(one)]] : all).map((bindings) => ({
      ...one,
      ...isOwn && { isListed: false, column: undefined, heading: undefined },
      name: boundName(one.name, bindings),
      formals: one.formals?.map((formal) => boundName(formal, bindings)),
      node: one.value || (letters.length === 0 && nodesIn(one.node, "operator").length === 0)
        ? one.node
        : writtenOut(one.node, indexing, bindings),
    }));
  });
}

/** The groups that an equation is for. Where S_ii has an equation of its own, that of S_ij is for i ≠ j. */
function groupsOf(equation: Equation, all: readonly Equation[], indexing: Indexing): Bindings[] {
  const letters = lettersIn(lowerOf(equation.variable), indexing);
  const diagonal = equation.variable.replace(/(?<=_)([a-z])[a-z]$/, "$1$1");
  const isOffDiagonal = letters.length === 2 &&
    all.some((one) => one.variable === diagonal && areNear(one, equation));
  return bindingsOf(letters, indexing.ranges).filter((bindings) =>
    !isOffDiagonal || new Set(bindings.values()).size > 1
  );
}

/** The statements for each group in turn. `isOpen` says that the paper gives no number of groups. */
export function withGroupsWrittenOut(
  statements: Statements,
  tried: number,
): { statements: Statements; isOpen?: boolean } {
  const indexing = indexingOf(statements, tried);
  if (!indexing) return { statements };
  const summed = (node: Node, bindings: Bindings = new Map()): Node =>
    bindings.size > 0 || nodesIn(node, "operator").length > 0
      ? writtenOut(node, indexing, bindings)
      : node;
  const equations = statements.equations.flatMap((one) =>
    groupsOf(one, statements.equations, indexing).map((bindings) => ({
      ...one,
      isOfGroup: bindings.size > 0,
      variable: boundName(one.variable, bindings),
      left: summed(one.left, bindings),
      rights: one.rights.map((side) => summed(side, bindings)),
    }))
  );
  const listed = listedValues(statements, statements.equations, indexing);
  const taken = new Set(listed.map(({ node }) => node));
  const isLeft = ({ nodes }: SourceContext): boolean => !nodes.some((node) => taken.has(node));
  return {
    isOpen: indexing.isOpen,
    statements: {
      ...statements,
      equations,
      definitions: [
        ...definitionsByGroup(statements.definitions.filter(isLeft), indexing),
        ...listed,
      ]
        .sort((a, b) => a.at - b.at),
      chains: statements.chains.map((one) => ({
        ...one,
        sides: one.sides.map((side) => summed(side)),
      })),
      results: statements.results.filter(isLeft).map((one) => ({
        ...one,
        entries: one.entries.map((entry) => summed(entry)),
      })),
      tables: statements.tables.filter(isLeft),
    },
  };
}
