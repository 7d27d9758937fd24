// The parts of a document within which a name keeps its meaning.
import { folded, wordsFor } from "../../studies/printed/vocabulary.ts";
import type { Block } from "../blocks.ts";

/** A stretch of blocks. An `example` is a numbered example or exercise. */
export interface Scope {
  readonly kind: "paper" | "section" | "example" | "paragraph";
  readonly parent?: Scope;
  /** The index of its first block, and of the first one after it. */
  readonly from: number;
  to: number;
}

/** A run of prose with the displays that it runs through, or a table. */
export interface Paragraph extends Scope {
  /** Its number among the document's paragraphs. */
  readonly index: number;
}

/** Where something stands among the scopes. */
export interface Position {
  /** Rises through the document: the index of its block, and a share of that. */
  readonly at: number;
  readonly paragraph: Paragraph;
}

/** The paragraph of what the user adds, which is in scope everywhere. */
export const OUTSIDE: Paragraph = { kind: "paragraph", index: -2, from: -1, to: 0 };

const opening = (source: string): RegExp => new RegExp(`^\\W*${source}`);
const ABSTRACT = opening(`${wordsFor("abstract")}\\s*(?:$|[.:]| {2})`);
const EXAMPLE = opening(`${wordsFor("example")}\\s*(?:\\d[\\d.]*|[ivx]+\\b|(?=[.:]))`);
const opensWith = (pattern: RegExp, { text }: Block): boolean =>
  pattern.test(folded(text.slice(0, 40)));

/** The index of the first block of each paper. In proceedings, an abstract after some displays starts the next. */
export function paperStarts(blocks: readonly Block[]): number[] {
  const starts = [0];
  let lastDisplay = -1;
  blocks.forEach((block, k) => {
    if (block.kind === "formula") lastDisplay = k;
    else if (lastDisplay >= starts.at(-1)! && opensWith(ABSTRACT, block)) starts.push(k);
  });
  return starts;
}

/** The paragraph of each of a paper's blocks. `offset` is the index of the first. */
export function paragraphsOf(blocks: readonly Block[], offset: number): Paragraph[] {
  const paper: Scope = { kind: "paper", from: offset, to: offset };
  let section: Scope = { kind: "section", parent: paper, from: offset, to: offset };
  let [parent, paragraph, lead] = [section, OUTSIDE, ""];
  return blocks.map((block, k) => {
    const span = { from: offset + k, to: offset + k };
    const isExample = block.kind !== "table" && opensWith(EXAMPLE, block);
    if (isExample) parent = { kind: "example", parent: section, ...span };
    else if (block.kind === "heading") {
      parent = section = { kind: "section", parent: paper, ...span };
    }
    const goesOn = k > 0 && paragraph.parent === parent &&
      (block.kind === "formula" || /[:,]\s*$/.test(lead) ||
        (blocks[k - 1].kind === "formula" && /^\s*[\p{Ll}$,]/u.test(block.text)));
    if (!goesOn) {
      paragraph = { kind: "paragraph", parent, index: Math.max(0, paragraph.index + 1), ...span };
    }
    if (block.kind === "paragraph" || block.kind === "heading") lead = block.text.slice(-20);
    for (let scope: Scope | undefined = paragraph; scope; scope = scope.parent) scope.to++;
    return paragraph;
  });
}

export function enclosing(scope: Scope | undefined, kind: Scope["kind"]): Scope | undefined {
  return !scope || scope.kind === kind ? scope : enclosing(scope.parent, kind);
}

export const contains = ({ from, to }: Pick<Scope, "from" | "to">, at: number): boolean =>
  from <= at && at < to;

/** Whether two things stand in one paragraph, or in two that follow each other. */
export const areAdjacent = (a: Position, b: Position): boolean =>
  Math.abs(a.paragraph.index - b.paragraph.index) <= 1;

/** Whether two things stand in one section, and not in two of its examples. */
export function shareSection(a: Position, b: Position): boolean {
  const [one, other] = [a.paragraph.parent, b.paragraph.parent];
  return one === other || one?.parent === other || other?.parent === one;
}

export const areNear = (a: Position, b: Position): boolean =>
  areAdjacent(a, b) || shareSection(a, b);
