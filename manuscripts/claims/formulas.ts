// A printed formula as a claim's tree, with the paper's abbreviations wherever they are defined.
import { declaredName, looks } from "../../expressions/names.ts";
import {
  bare,
  factorsOf,
  grouped,
  nameNode,
  type Node,
  nodesIn,
  productOf,
  rewritten,
} from "../../expressions/tree/node.ts";
import { headOf, nameOf, numberOf } from "../../expressions/tree/shapes.ts";
import { nameText, plainText } from "../../expressions/tree/text.ts";
import { type AnyFormula, Parsed } from "../../expressions/tree/parsed.ts";
import { oncePer, oncePerText } from "../../numerics/memo.ts";
import { markedSpellings } from "../../studies/formulas/values.ts";
import type { ParsedClaim } from "../../studies/parsed_study.ts";
import { isExpression, isR0 } from "../statements/result_rules.ts";
import type { Definition, ResultCandidate, SourceContext } from "../statements/statement.ts";
import { says } from "../statements/words.ts";
import type { DocumentIndex } from "../scopes/document_index.ts";
import type { Reading } from "./readings.ts";
import { formulaOfValue } from "../models/values.ts";
import { type Assumption, Unreadable } from "../reasons.ts";
import { isValue, lookup, ranked } from "../scopes/lookup.ts";
import { Resolver } from "../scopes/resolver.ts";
import { classNamesOf, type System } from "../models/systems.ts";

export interface FormulaOptions {
  /** Names that the statement itself brings in, with their formula or none. */
  readonly own?: Readonly<Record<string, AnyFormula | undefined>>;
  /** Whether a name that is never defined is a constant of any value. */
  readonly mayBeFree?: boolean;
  /** Set where a star marks the optimal path, and no equilibrium. */
  readonly isAlongPath?: boolean;
  /** The variable of integration, which stands for time. */
  readonly clock?: string;
}

const MAX_ABBREVIATIONS = 200;
const named = (name: string, { from, to, isTight }: Node): Node => ({
  kind: "name",
  name,
  from,
  to,
  isTight,
});

const unmarked = oncePerText((name) => {
  const plain = name.normalize("NFD").replace(/[\u0302-\u0304]|\^.*/g, "");
  const stem = plain.replace(/_?(?:[0e]|eq|ss|DFE|dfe|EE|ee|end)$/, "");
  return { plain, stem: isR0(name) ? undefined : stem };
});

/** The R0 that a paper works out as formulas, for the whole model. */
const workedIn = oncePer(({ results }: DocumentIndex) =>
  results.filter((one) =>
    one.claim?.quantity === "r0" && one.isSymbolic && !one.isLink && !one.isRough &&
    !says(one.sentence, "special") && !/\bif\b/.test(one.sentence.slice(0, one.within))
  )
);

/** The class that a name is a marked form of: `S̄`, `S_e`, `S^{**}`, `S_{DFE}`. */
export function classBehind(name: string, classes: readonly string[]): string | undefined {
  const { plain, stem } = unmarked(name);
  return plain !== name && declaredName(plain, classes) ||
    (stem === undefined ? undefined : declaredName(stem, classes));
}

export class FormulaReader {
  readonly #statement: SourceContext;
  readonly #system: System;
  readonly #paper: DocumentIndex;
  readonly #options: FormulaOptions;
  readonly #classes: string[];
  readonly #lets: Record<string, AnyFormula> = {};
  readonly #definitions: Definition[] = [];
  readonly #open: string[] = [];
  #doubt?: Assumption;
  /** The names in what was read so far, with those in its abbreviations. */
  readonly names = new Set<string>();

  constructor(
    statement: SourceContext,
    system: System,
    paper: DocumentIndex,
    options: FormulaOptions = {},
  ) {
    [this.#statement, this.#system, this.#paper, this.#options] = [
      statement,
      system,
      paper,
      options,
    ];
    this.#classes = [
      ...system.variables,
      ...system.definitions.filter(({ formals }) => !formals || String(formals) === system.time)
        .map(({ name }) => name),
    ];
    for (const [name, text] of Object.entries(options.own ?? {})) if (text) this.#lets[name] = text;
  }

  /** Throws `Unreadable`. */
  tree(node: Node): Parsed {
    const { meanings } = this.#system;
    const own = Object.keys(this.#options.own ?? {});
    const resolver = new Resolver({
      ...meanings,
      known: (name) => declaredName(name, own) ?? meanings.known(name),
    });
    const tree = resolver.tree(this.#prepared(node));
    this.#doubt ??= resolver.doubt;
    for (const name of resolver.names) {
      this.names.add(name);
      this.#define(
        name.replace(/'$/, (prime) => this.#system.parameters.includes(name) ? prime : ""),
      );
    }
    return tree;
  }

  /** The names that are constants of any value. */
  get free(): string[] {
    return Object.keys(this.#lets).filter((name) => this.#lets[name] === "any");
  }

  /** A claim with what its formulas need. */
  reading(claim: ParsedClaim): Pick<Reading, "claim" | "abbreviations" | "doubt"> {
    const lets = Object.keys(this.#lets).length > 0 ? { ...this.#lets } : undefined;
    return {
      claim: { ...claim, let: lets },
      abbreviations: [...this.#definitions],
      doubt: this.#doubt,
    };
  }

  /** The nearest formula for a name that is none of the model's own. */
  definitionOf(name: string): Definition | undefined {
    return this.#system.parameters.includes(name) || this.#classes.includes(name)
      ? undefined
      : this.#candidates(name)[0];
  }

  #candidates(name: string): Definition[] {
    const [place, { problem }] = [this.#statement, this.#system];
    const worked = workedIn(this.#paper).filter((one) => looks(one.name ?? "") === looks(name));
    const all: Definition[] = worked.length > 0
      ? ranked(worked.map((one) => ({ ...one, name, node: one.entries[0] })), place, problem)
      : lookup(this.#paper, name, place, problem);
    return all.filter((one) =>
      !isValue(one) && !one.time && !place.nodes.includes(one.node) &&
      !nodesIn(one.node, "name").some((inner) => looks(inner.name) === looks(name))
    );
  }

  #take(name: string, definition: Definition): boolean {
    const [lets, count] = [Object.keys(this.#lets), this.#definitions.length];
    try {
      this.#open.push(name);
      this.#lets[name] = this.tree(definition.node);
      this.#definitions.push({ ...definition, name });
      this.#doubt ??= definition.doubt;
      return true;
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      for (const added of Object.keys(this.#lets).slice(lets.length)) delete this.#lets[added];
      this.#definitions.length = count;
      return false;
    } finally {
      this.#open.pop();
    }
  }

  /** Makes a name the sum of some of the model's. */
  #standsFor(name: string, parts: readonly string[]): void {
    const terms = parts.map((part) => ({ sign: "+", node: nameNode(part) } as const));
    for (const part of parts) this.names.add(part);
    this.#lets[name] = new Parsed(
      terms.length > 1 ? { kind: "sum", terms, from: 0, to: 0 } : terms[0].node,
    );
  }

  #define(name: string): void {
    const { parameters, variables, time, model } = this.#system;
    const { own = {}, mayBeFree, isAlongPath } = this.#options;
    if (
      this.#open.includes(name) || this.#definitions.length + this.#open.length > MAX_ABBREVIATIONS
    ) {
      throw new Unreadable("circular", nameText(name));
    }
    if (Object.hasOwn(own, name) || Object.hasOwn(this.#lets, name)) return;
    if (
      [...parameters, ...classNamesOf(this.#system), time, "pi"].includes(
        name,
      )
    ) return;
    const behind = classBehind(
      name,
      isAlongPath ? [...this.#classes, ...parameters] : this.#classes,
    );
    if (behind && isAlongPath) return this.#standsFor(name, [behind]);
    const isNumber = isR0(name) &&
      (this.#candidates(name).length > 0 || !says(this.#statement.sentence, "initial"));
    if (
      !isNumber && !(/max|inf|∞/.test(name) && this.#paper.valuesOf.of(name).length > 0) &&
      this.#classes.some((one) => markedSpellings(one).some(([spelling]) => spelling === name))
    ) return;
    // A marked class is at rest, unless it is given by the plain ones, as a share is.
    const candidates = this.#candidates(name).filter(({ node }) =>
      !behind || isNumber || /0$/.test(name) ||
      nodesIn(node, "name").some((one) => variables.includes(one.name))
    );
    const taken = candidates.slice(0, 3).findIndex((definition) => this.#take(name, definition));
    if (taken > 0 && !isNumber) {
      this.#doubt ??= {
        code: "other-definition",
        names: [nameText(name), String(this.#lets[name])],
      };
    }
    if (taken >= 0) return;
    const value = lookup(this.#paper, name, this.#statement, this.#system.problem).filter(isValue)
      .find(({ time }) => !time);
    const members = /^N(?:_(.+?))?(\^.*)?$/.exec(name);
    const total = members &&
      variables.filter((one) => !members[1] || one.includes(`_${members[1]}`));
    if (isNumber && model.infections) this.#lets[name] = "r0";
    else if (behind) this.#standsFor(name, [`${behind}^${/0|dfe/i.test(name) ? "0" : "*"}`]);
    else if (total && total.length > 1 && candidates.length === 0) {
      this.#standsFor(name, total.map((one) => one + (members[2] ?? "")));
    } else if (mayBeFree && candidates.length === 0) this.#lets[name] = "any";
    else if (value) {
      this.#lets[name] = formulaOfValue(value);
      if (!(this.#statement as ResultCandidate).worked) {
        this.#doubt ??= { code: "same-constant", names: [nameText(name)] };
      }
    } else {
      throw new Unreadable("undefined-name", nameText(name));
    }
  }

  /** A name with the brackets after it, where those are no factor. */
  #applied(head: Node, args: readonly Node[]): Node | undefined {
    const inner = head.kind === "derivative"
      ? head.of
      : head.kind === "power" && !nameOf(head)
      ? head.base
      : head;
    const [name, [first]] = [nameOf(inner), args];
    if (!name) return undefined;
    const isClass = declaredName(name, this.#classes) !== undefined;
    if (
      args.length === 1 && [this.#options.clock, this.#system.time].includes(nameOf(first) ?? "") &&
      !this.#system.meanings.formalsOf(name)?.length
    ) return this.#prepared(head);
    const low = name.includes("_") ? "" : "_";
    if (args.length === 1 && isClass && head === inner) {
      if (/^\+?(?:∞|\\infty|inf)$/.test(plainText(first))) return named(`${name}${low}inf`, head);
      if (numberOf(first)?.value === 0) return named(`${name}^0`, head);
    }
    const definition = isClass ? undefined : this.definitionOf(name);
    const { formals } = definition ?? {};
    if (formals?.length !== args.length || this.#open.length > 20) return undefined;
    if (formals.every((formal, k) => formal === nameOf(args[k]))) return this.#prepared(head);
    if (head !== inner) {
      throw new Unreadable("derivative-at-point", nameText(name));
    }
    const body = rewritten(
      definition!.node,
      (node) =>
        node.kind === "name" && formals.includes(node.name)
          ? grouped(args[formals.indexOf(node.name)])
          : undefined,
    );
    this.#open.push(name);
    try {
      return grouped(this.#prepared(body));
    } finally {
      this.#open.pop();
    }
  }

  /** With rates, marks and the paper's own functions as names that a study knows. */
  #prepared(whole: Node): Node {
    return rewritten(whole, (node) => {
      if (node.kind === "product") {
        const factors: Node[] = [];
        for (let k = 0; k < node.factors.length; k++) {
          const [own, next] = [node.factors[k], node.factors[k + 1]];
          const applied = next?.kind === "group" && next.open === "("
            ? this.#applied(own, next.items)
            : undefined;
          factors.push(applied ?? this.#prepared(own));
          if (applied) k++;
        }
        return productOf(factors);
      }
      if (
        node.kind !== "derivative" || node.isPartial || node.order > 1 ||
        (node.by && node.by !== this.#system.time)
      ) return undefined;
      const of = bare(this.#prepared(node.of));
      const name = headOf(of)?.args ? undefined : nameOf(of);
      if (name && this.#system.parameters.includes(`${name}'`)) return undefined;
      if (name && factorsOf(of).length === 1) {
        return named(`${this.#system.meanings.known(name) ?? name}'`, node);
      }
      if (!isExpression(of) && !name) return undefined;
      const own = `X_d${Object.keys(this.#lets).length}`;
      this.#lets[own] = "0";
      this.#lets[own] = this.tree(of);
      return named(`${own}'`, node);
    });
  }
}
