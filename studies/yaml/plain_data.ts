import {
  type Document,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  type Node,
  type Scalar,
  type YAMLMap,
  type YAMLSeq,
} from "npm:yaml@2.9.1";
import { quote } from "../../expressions/suggest.ts";
import { LIMITS } from "../input_limits.ts";

/** Something wrong at a place in a file's text. */
export interface TextIssue {
  readonly at: number;
  readonly message: string;
}

export const TOO_DEEP = `nesting past the limit of ${LIMITS.yamlDepth} levels.`;

/** Thrown to stop reading at a limit. */
export class PastLimit extends Error {}

const isPlain = (node: unknown): node is Scalar<string> => isScalar(node) && node.type === "PLAIN";

/** Turns a YAML document into plain data. Every scalar stays text, so `0.10` keeps its digits. */
export class YamlData {
  readonly issues: TextIssue[] = [];
  readonly #text: string;
  readonly #document: Document;
  readonly #isJson: boolean;
  readonly #targets = new Map<Node, Node | undefined>();
  #values = 0;

  constructor(text: string, document: Document, isJson: boolean) {
    this.#text = text;
    this.#document = document;
    this.#isJson = isJson;
  }

  read(node: unknown, key = "", depth = 0): unknown {
    if (++this.#values > LIMITS.yamlValues) {
      throw new PastLimit(
        `with its aliases written out, the file has more than the limit of ${LIMITS.yamlValues} values.`,
      );
    }
    if (depth > LIMITS.yamlDepth) {
      throw new PastLimit(TOO_DEEP);
    }
    if (isMap(node)) return this.#map(node, depth);
    if (isSeq(node)) return this.#list(node, key, depth);
    if (isAlias(node)) {
      if (!this.#targets.has(node)) this.#targets.set(node, node.resolve(this.#document));
      if (this.#targets.size > LIMITS.yamlAliases) {
        throw new PastLimit(`more than the limit of ${LIMITS.yamlAliases} aliases.`);
      }
      const target = this.#targets.get(node);
      if (!target) {
        this.#report(
          node,
          `unknown alias ${quote(node.source)}. Put quotes around text that starts with *.`,
        );
      }
      return this.read(target, key, depth + 1);
    }
    if (!isScalar(node) || (isPlain(node) && /^(?:~|null)$/.test(node.value))) return "";
    const text = String(node.value ?? "");
    return key === "table" || key === "equations" ? text : text.trim();
  }

  #report(node: Node, message: string): void {
    this.issues.push({ at: node.range![0], message });
  }

  /** Whether YAML has cut a number such as 0,998 in two at its comma. */
  #isCut(left: unknown, right: unknown): boolean {
    return !this.#isJson && isPlain(left) && isPlain(right) &&
      /^\d,\d$/.test(this.#text.slice(left.range![1] - 1, right.range![0] + 1));
  }

  #map({ items, flow }: YAMLMap, depth: number): Record<string, unknown> {
    const map = new Map<string, unknown>();
    const merged: unknown[] = [];
    for (let i = 0; i < items.length; i++) {
      const first = items[i].key as Node;
      if (!isScalar(first)) {
        this.#report(first, "a key must be plain text.");
        continue;
      }
      // Inside { } the piece after a decimal comma becomes a key of its own. Put it back.
      let key = String(first.value ?? "");
      while (flow && items[i].value === null && this.#isCut(items[i].key, items[i + 1]?.key)) {
        key += `,${(items[++i].key as Scalar).value}`;
      }
      let value = this.read(items[i].value, key, depth + 1);
      while (
        flow && items[i + 1]?.value === null &&
        this.#isCut(items[i].value ?? items[i].key, items[i + 1].key)
      ) {
        value += `,${(items[++i].key as Scalar).value}`;
      }
      if (key === "<<") merged.push(...[value].flat());
      else if (map.has(key)) {
        this.#report(first, `duplicate key ${quote(key)}. Keep one of the two.`);
      } else map.set(key, value);
    }
    return Object.fromEntries([
      ...merged.reverse().flatMap((other) => Object.entries(other as object)),
      ...map,
    ]);
  }

  #list({ items, flow, range }: YAMLSeq, key: string, depth: number): unknown[] {
    const mayHoldCommas = flow &&
      (key === "printed" || /,\s/.test(this.#text.slice(range![0], range![1])));
    const cut = !mayHoldCommas
      ? -1
      : items.findIndex((item, i) =>
        this.#isCut(item, items[i + 1]) && !/[./]\d*$/.test((item as Scalar<string>).value)
      );
    if (cut >= 0) {
      const [left, right] = [cut, cut + 1].map((i) => (items[i] as Scalar<string>).value);
      const advice = `Write ${quote(`${left},${right}`)} in quotes for one number, or put a ` +
        `space after the comma for two.`;
      this.#report(
        items[cut] as Node,
        `inside [ ] a comma separates, so this may be one number or two. ${advice}`,
      );
    }
    return items.map((item) => this.read(item, key === "printed" ? key : "", depth + 1));
  }
}
