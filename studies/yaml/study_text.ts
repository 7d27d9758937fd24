import {
  type Document,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  type Node,
  parseDocument,
  type Scalar,
} from "npm:yaml@2.9.1";
import type { Issue } from "../issues.ts";
import { LIMITS } from "../input_limits.ts";
import { PastLimit, type TextIssue, TOO_DEEP, YamlData } from "./plain_data.ts";
import { unclosedIn } from "./unclosed.ts";

const ADVICE: Record<string, string> = {
  BLOCK_AS_IMPLICIT_KEY: " Check the indentation, and put quotes around text that has a colon.",
  MULTILINE_IMPLICIT_KEY: " Check the indentation, and that a space follows each colon.",
  UNEXPECTED_TOKEN: " Put quotes around text that has any of { } [ ] , > or a colon.",
  BAD_DQ_ESCAPE: " Use single quotes around LaTeX.",
};

/** `line:column` of an offset, both counted from 1. */
export function lineAndColumn(text: string, offset: number): string {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return `${lines.length}:${lines.at(-1)!.length + 1}`;
}

/** Limits that must be found without parsing, since parsing is what they guard. */
function pastLimit(text: string): TextIssue | undefined {
  const deep = new RegExp(
    `(?:[[{]\\s{0,8}){${LIMITS.yamlDepth + 1}}|(?:- ){${LIMITS.yamlDepth + 1}}\\w`,
  ).exec(text);
  if (deep) {
    return { at: deep.index, message: TOO_DEEP };
  }
  const separators = text.length > LIMITS.yamlValues
    ? text.match(/[:,-]\s|[[{]|,["[{]/g)?.length ?? 0
    : 0;
  if (separators > LIMITS.yamlValues) {
    return { at: 0, message: `more than the limit of ${LIMITS.yamlValues} values.` };
  }
}

/** The text of a YAML or JSON study: its data, and where in the text each value stands. */
export class StudyText {
  /** Absent if the text could not be parsed. */
  readonly data?: unknown;
  readonly issues: TextIssue[] = [];
  readonly text: string;
  readonly #document?: Document;

  constructor(source: string, isJson: boolean) {
    // Web pages and word processors indent with fixed spaces, which YAML takes for text.
    // Code fences, and the comments that JSON users add, are blanked so that places stay the same.
    const text = this.text = source.replace(/\r\n?/g, "\n")
      .replace(isJson ? /^```.*|^[ \t]*\/\/.*/gm : /^```.*/gm, "")
      .replace(/^[ \u00a0]+|(?<=[:,-])\u00a0/gm, (spaces) => " ".repeat(spaces.length));
    const limit = pastLimit(text);
    if (limit) {
      this.issues.push(limit);
      return;
    }
    const document = this.#document = parseDocument(text, {
      schema: "failsafe",
      uniqueKeys: false,
      prettyErrors: false,
    });
    const tab = document.errors.length > 0 && !isJson ? text.search(/^\t/m) : -1;
    if (tab >= 0) {
      this.issues.push({
        at: tab,
        message: "not valid YAML: a tab indents this line. Indent with spaces.",
      });
      return;
    }
    const overflow = document.errors.find(({ code }) => code === "RESOURCE_EXHAUSTION");
    if (overflow) {
      this.issues.push({ at: overflow.pos[0], message: TOO_DEEP });
      return;
    }
    const open = document.errors.length > 0 && unclosedIn(text, document.errors[0].pos[0]);
    if (open) {
      this.issues.push({
        at: open.at,
        message: `not valid ${isJson ? "JSON" : "YAML"}: this ${open.what} is not closed.`,
      });
      return;
    }
    // After a first slip the parser's further complaints are mostly its echoes.
    for (const { pos, message, code } of document.errors.slice(0, 3)) {
      const cause = code === "MULTIPLE_DOCS"
        ? "a file holds one study, but --- starts a second"
        : message;
      this.issues.push({
        at: pos[0],
        message: `not valid ${isJson ? "JSON" : "YAML"}: ${cause}.${!isJson && ADVICE[code] || ""}`,
      });
    }
    if (this.issues.length > 0) return;
    const reader = new YamlData(text, document, isJson);
    try {
      const data = reader.read(document.contents);
      if (data === "") {
        this.issues.push({
          at: 0,
          message: `the study is empty. "init" writes one to start from.`,
        });
      } else this.data = data;
    } catch (error) {
      if (!(error instanceof PastLimit)) throw error;
      this.issues.push({ at: 0, message: error.message });
    }
    this.issues.push(...reader.issues.slice(0, 100));
  }

  /** The offset in the text that an issue is about. */
  locate({ path, offset, atKey }: Issue): number {
    let node = this.#document?.contents as Node | null | undefined;
    let key: Node | undefined;
    for (const step of path) {
      const parent = isAlias(node) ? node.resolve(this.#document!) : node;
      const pair = isMap(parent)
        ? parent.items.find((p) => isScalar(p.key) && p.key.value === step)
        : undefined;
      const child = (isSeq(parent) ? parent.items[step as number] : pair?.value ?? pair?.key) as
        | Node
        | undefined;
      if (!child) return (key ?? node)?.range?.[0] ?? 0;
      [node, key] = [child, pair?.key as Node | undefined];
    }
    if (atKey && key) return key.range![0];
    return isScalar(node) && offset !== undefined
      ? this.#within(node, offset)
      : node?.range?.[0] ?? 0;
  }

  /** Finds a character of a scalar's value in its source, by the visible characters before it. */
  #within({ value, type, range }: Scalar, offset: number): number {
    const isBlock = type === "BLOCK_LITERAL" || type === "BLOCK_FOLDED";
    let at = isBlock ? this.text.indexOf("\n", range![0]) : range![0] + (type === "PLAIN" ? 0 : 1);
    for (const character of String(value).slice(0, offset + 1).replace(/\s/g, "")) {
      const found = this.text.indexOf(character, at);
      if (found < 0 || found >= range![1]) break;
      at = found + 1;
    }
    return Math.max(range![0], at - 1);
  }
}
