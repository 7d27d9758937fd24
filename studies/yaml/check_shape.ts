import * as v from "npm:valibot@1.6.0";
import { closest, hint, quote } from "../../expressions/suggest.ts";
import { type Issue, type Path, StudyError } from "../issues.ts";
import { STUDY_SCHEMA } from "./schema.ts";
import type { Study } from "../study.ts";

/** The parts of a valibot schema that the walk below reads. */
interface Node extends v.GenericSchema {
  readonly wrapped?: Node;
  readonly entries?: Record<string, Node>;
  readonly item?: Node;
  readonly value?: Node;
  readonly options?: readonly (Node | string)[];
}

const WORDING: Record<string, string> = {
  string: "text",
  number: "a number",
  array: "a list",
  boolean: "true or false",
  function: "a function, which only a TypeScript study can have",
};
const OTHER_KEYS = new Map([["h", "step"], ["dt", "step"], ["method", "scheme"], [
  "params",
  "parameters",
], ["value", "printed"]]);
const BROKEN = Symbol("broken");

function typeOf(value: unknown): string {
  return Array.isArray(value) ? "array" : value === null ? "nothing" : typeof value;
}

function typesOf(node: Node): string[] {
  if (node.type === "union") return node.options!.flatMap((option) => typesOf(option as Node));
  return [node.type === "picklist" ? "string" : node.entries || node.value ? "object" : node.type];
}

/**
 * Checks a study against the schema. Valibot judges each value, but the walk is ours: its own stops
 * at an object's first unknown key, and passes over keys such as `constructor` unchecked.
 */
class ShapeCheck {
  readonly issues: Issue[] = [];
  readonly #time: unknown;

  constructor(time: unknown) {
    this.#time = time;
  }

  /** The value as far as it is sound, or `BROKEN`. */
  check(node: Node, value: unknown, path: Path): unknown {
    if (node.wrapped) return this.check(node.wrapped, value, path);
    if (
      node.type === "boolean" && /^(?:true|false)$/i.test(typeof value === "string" ? value : "")
    ) {
      return (value as string).toLowerCase() === "true";
    }
    const subject = typeof path.at(-1) === "string"
      ? quote(String(path.at(-1)))
      : path.length
      ? "this entry"
      : "a study";
    if (!typesOf(node).includes(typeOf(value))) {
      const wanted = typesOf(node).map((type) => WORDING[type] ?? "a map of keys to values");
      return this.#fail({ path }, `${subject} must be ${wanted.join(" or ")}.`);
    }
    if (node.type === "union") {
      return this.check(
        (node.options as Node[]).find((o) => typesOf(o).includes(typeOf(value)))!,
        value,
        path,
      );
    }
    if (node.entries) return this.#object(node.entries, value as Record<string, unknown>, path);
    if (node.item) return this.#list(node.item, value as unknown[], path);
    if (node.value) {
      const entries = Object.entries(value!).map((
        [key, entry],
      ) => [key, this.check(node.value!, entry, [...path, key])]);
      return entries.some(([, entry]) => entry === BROKEN) ? BROKEN : Object.fromEntries(entries);
    }
    const leaf = node.type === "picklist"
      ? (value as string).toLowerCase().replace(/[ _]/g, "-")
      : value;
    const [issue] = v.safeParse(node, leaf).issues ?? [];
    if (!issue) return leaf;
    if (node.type !== "picklist") return this.#fail({ path }, `${subject} ${issue.message}.`);
    return this.#fail(
      { path },
      `unknown ${path.at(-1)} ${quote(String(value))}.` +
        hint(String(value), node.options as string[]),
    );
  }

  #fail(at: Omit<Issue, "message">, message: string): symbol {
    if (this.issues.length < 100) this.issues.push({ ...at, message });
    return BROKEN;
  }

  /** A broken claim or figure leaves a gap, so that the others are still read. */
  #list(item: Node, values: unknown[], path: Path): unknown {
    const checked = Array.from(values, (value, i) => this.check(item, value, [...path, i]));
    if (path.length === 1) return checked.map((value) => value === BROKEN ? undefined : value);
    return checked.includes(BROKEN) ? BROKEN : checked;
  }

  #object(entries: Record<string, Node>, value: Record<string, unknown>, path: Path): unknown {
    const keys = Object.keys(entries);
    const result = {} as Record<string, unknown>;
    let isBroken = false;
    for (const [given, entry] of Object.entries(value)) {
      // A model's own name for time may stand for `t`.
      let key = given === this.#time && keys.includes("t") && !("t" in value) ? "t" : given;
      if (!keys.includes(key)) {
        const meant = [OTHER_KEYS.get(key), closest(key, keys)].find((other) =>
          keys.includes(other!)
        );
        const advice = meant
          ? ` Did you mean "${meant}"?`
          : entry === ""
          ? " Inside { }, put quotes around text that has a comma."
          : hint(key, keys.filter((other) => other !== "$schema"));
        this.#fail({ path: [...path, given], atKey: true }, `unknown key ${quote(key)}.${advice}`);
        // Reading on as if the key were right keeps one slip from causing many errors.
        isBroken ||= path.length > 1 && !meant;
        if (!meant || meant in value) continue;
        key = meant;
      }
      const isEmptySection = entry === "" && path.length < 2 && entries[key].wrapped !== undefined;
      if (entry === undefined || isEmptySection) continue;
      result[key] = this.check(entries[key], entry, [...path, given]);
      isBroken ||= result[key] === BROKEN;
    }
    for (const key of keys) {
      if (entries[key].wrapped || key in result) continue;
      isBroken = Boolean(this.#fail({ path, atKey: true }, `"${key}" is missing.`));
    }
    return isBroken ? BROKEN : result;
  }
}

/** The sound part of a study, and the issues of the rest. Throws if too little is sound to go on. */
export function checkShape(data: unknown): { study: Study; issues: Issue[] } {
  const shape = new ShapeCheck((data as Study | undefined)?.model?.time);
  const study = shape.check(STUDY_SCHEMA, data, []);
  if (study === BROKEN) throw new StudyError(shape.issues);
  return { study: study as Study, issues: shape.issues };
}
