// TeX's input: tokens from files and from macros, and the arguments that they make.
import { matchAt } from "../../../expressions/latex.ts";
import type { Place } from "../../blocks.ts";

/** A command, a brace, a bracket, white space, or a run of other characters. A macro's own have no place. */
export interface Token {
  readonly text: string;
  readonly place?: Place;
}

export type Tokens = readonly Token[];

const TOKEN =
  /\\[A-Za-z]+(?:@[A-Za-z@]*)?|\\@[A-Za-z@]*|\\[^\n]|#+\d|\n[ \t]*(?=\n)|[ \t]+|[^\\{}[\]#&*\s]+|[^]/uy;
/** Words with nothing between them that TeX gives a meaning to. */
const PROSE = /[^\\{}[\]#&*\s]+(?: [^\\{}[\]#&*\s]+){0,200}/uy;
/** No argument is looked for further than this, so that a lost brace costs little. */
const LONGEST_ARGUMENT = 20_000;

/** The end of a line before an empty one is the token of a paragraph's end. */
export const PARAGRAPH = "\n\n";

/** To `next(true)` it may give several plain words as one token. */
export function* tokensOf(text: string, placeOfLine?: (line: number) => Place): Generator<Token> {
  let [line, place, takesProse] = [0, placeOfLine?.(0), false];
  for (let at = 0; at < text.length;) {
    const [own] = (takesProse && matchAt(PROSE, text, at)) || matchAt(TOKEN, text, at)!;
    at += own.length;
    takesProse = yield { text: own[0] === "\n" && text[at] === "\n" ? PARAGRAPH : own, place };
    if (own[0] === "\n") place = placeOfLine?.(++line);
  }
}

export const joined = (tokens: Tokens = []): string => tokens.map(({ text }) => text).join("");

export class Input {
  /** The files that are open, each with the tokens that were put before its rest, last first. */
  readonly files: {
    readonly path: string;
    readonly rest: Iterator<Token>;
    readonly ahead: Token[];
  }[] = [];

  open(path: string, rest: Iterator<Token>): void {
    this.files.push({ path, rest, ahead: [] });
  }

  /** The next token of the innermost file. */
  next(takesProse = false): Token | undefined {
    const { rest, ahead } = this.files.at(-1)!;
    return ahead.pop() ?? rest.next(takesProse).value;
  }

  unread(tokens: Tokens): void {
    const { ahead } = this.files.at(-1)!;
    for (let k = tokens.length - 1; k >= 0; k--) ahead.push(tokens[k]);
  }

  /** Takes the next token that is no space, if it is the wanted one. */
  accept(isWanted: (text: string) => boolean): Token | undefined {
    const taken: Token[] = [];
    for (let token; (token = this.next());) {
      if (isWanted(token.text) && token.text.trim()) return token;
      taken.push(token);
      if (token.text.trim() || token.text === PARAGRAPH) break;
    }
    this.unread(taken);
  }

  /** What stands between two marks, outside any braces. Nothing is taken if they are not there. */
  between(opener: string, closer: string): Token[] | undefined {
    const [first, taken] = [this.accept((text) => text === opener), [] as Token[]];
    if (!first) return undefined;
    for (let depth = 0, token; taken.length < LONGEST_ARGUMENT && (token = this.next());) {
      if (token.text === closer && depth === 0) return taken;
      depth += token.text === "{" ? 1 : token.text === "}" ? -1 : 0;
      taken.push(token);
    }
    this.unread([first, ...taken]);
  }

  /** A group, a command or one character. */
  argument(): Token[] | undefined {
    const lone = this.accept((text) => text !== "{" && text !== "}");
    if (!lone) return this.between("{", "}");
    const [first] = /^[\\#]/.test(lone.text) ? [lone.text] : lone.text;
    if (first !== lone.text) this.unread([{ ...lone, text: lone.text.slice(first.length) }]);
    return [{ ...lone, text: first }];
  }
}
