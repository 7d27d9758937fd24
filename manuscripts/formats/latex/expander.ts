// Writes out a LaTeX text as TeX would, token by token, and keeps the place of each line.
import { BadDocument, DOCUMENT_LIMITS, type Place, type Skipped, skipped } from "../../blocks.ts";
import { Conditionals, NO_VALUE, STAR } from "./conditionals.ts";
import { definedBy, DEFINING } from "./definitions.ts";
import type { Files } from "./files.ts";
import { numberColumns, numberSet } from "./numbers.ts";
import { type Macro, PACKAGES } from "./packages.ts";
import { Input, joined, PARAGRAPH, type Token, type Tokens, tokensOf } from "./tokens.ts";

export interface Expanded {
  readonly text: string;
  /** Of each of its lines. */
  readonly places: readonly Place[];
  /** What could not be read. */
  readonly missing: readonly Skipped[];
}

/** How many macros may be written out between two tokens of the text. */
const MOST_IN_A_ROW = 100_000;

/** Its macros last from one text to the next, as in the cells of a notebook. */
export class Expander {
  readonly #macros = new Map(PACKAGES);
  readonly #input = new Input();
  readonly #conditionals = new Conditionals(this.#input, this.#macros);
  /** For each open group: the meanings that come back at its end. */
  readonly #groups: Map<string, Macro | undefined>[] = [];
  readonly #files?: Files;
  #lines: string[] = [];
  #places: Place[] = [];
  #missing: Skipped[] = [];
  #footnotes: Token[] = [];
  #last = "";
  /** Whether the last line has more than spaces. To look would cost its length at every token. */
  #hasText = false;
  #place!: Place;
  #numberOptions = "";
  #table?: { readonly columns: (string | undefined)[]; readonly depth: number; column: number };
  #work = 0;
  #inARow = 0;
  /** For each `document` environment that is open: how many files were open at its start. */
  readonly #documents: number[] = [];
  /** Set in the preamble of a subfile, where macros are defined but nothing is set. */
  #isInPreamble = false;
  #includeOnly?: string[];

  /** Without `files` the text is Markdown, where only macros count. */
  constructor(files?: Files) {
    this.#files = files;
  }

  expand(path: string, tokens: Iterator<Token>, start: Place): Expanded {
    [this.#lines, this.#places, this.#missing, this.#place] = [[""], [start], [], start];
    this.#hasText = false;
    for (this.#input.open(path, tokens); this.#input.files.length > 0;) {
      // A column of numbers is set word by word.
      const token = this.#input.next(!this.#table);
      if (token) this.#follow(token);
      else if (this.#input.files.length > 1 || !this.#setFootnotes()) {
        this.#input.files.pop();
        this.#isInPreamble &&= this.#input.files.length > this.#documents.at(-1)!;
      }
    }
    return { text: this.#lines.join("\n"), places: this.#places, missing: this.#missing };
  }

  #write({ text, place = this.#place }: Token): void {
    if (this.#isInPreamble || this.#input.files.some(({ path }) => path.endsWith(".sty"))) return;
    const isBlank = !this.#hasText && !this.#last.trim();
    const hasMoved = place !== this.#places.at(-1) && text.trim();
    // In LaTeX, a line that sets nothing does not end its paragraph.
    const breaks = text[0] !== "\n"
      ? Number(Boolean(hasMoved && !isBlank))
      : !this.#files
      ? 1
      : Number(!isBlank) + Number(text === PARAGRAPH);
    for (let k = 0; k < breaks; k++) this.#places[this.#lines.push("") - 1] = place;
    if (hasMoved) this.#places[this.#places.length - 1] = place;
    const gap = this.#last[0] === "\\" && /^\\[A-Za-z]+$/.test(this.#last) && /^[A-Za-z]/.test(text)
      ? " "
      : "";
    if (text[0] !== "\n") this.#lines[this.#lines.length - 1] += gap + text;
    this.#hasText = (this.#hasText && breaks === 0) || (text[0] !== "\n" && text.trim() !== "");
    this.#last = text;
  }

  /** Each footnote becomes a paragraph after its own. */
  #setFootnotes(): boolean {
    const notes = this.#footnotes.splice(0);
    this.#input.unread(notes);
    return notes.length > 0;
  }

  #define(name: string, macro: Macro, isGlobal: boolean): void {
    const group = this.#groups.at(-1);
    if (!isGlobal && group && !group.has(name)) group.set(name, this.#macros.get(name));
    this.#macros.set(name, macro);
  }

  #closeGroup(): void {
    for (const [name, macro] of this.#groups.pop() ?? []) {
      macro ? this.#macros.set(name, macro) : this.#macros.delete(name);
    }
    if (this.#groups.length < (this.#table?.depth ?? 0)) this.#table = undefined;
  }

  #apply(name: string, { parameters, body, isFinal }: Macro): void {
    const input = this.#input;
    const args = parameters.map(({ kind, usual }): Tokens | undefined =>
      kind === "m"
        ? input.argument() ?? []
        : kind === "s"
        ? input.accept((text) => text === "*") && [{ text: STAR }]
        : (kind === "o" ? input.between("[", "]") : input.between("{", "}")) ?? usual
    );
    const tokens = typeof body === "function"
      ? [...tokensOf(body(args.map((arg) => arg && joined(arg)), this.#numberOptions))]
      : body.flatMap((token) =>
        /^#\d$/.test(token.text)
          ? args[+token.text[1] - 1] ?? [{ text: NO_VALUE }]
          : token.text[0] === "#"
          ? { text: token.text.slice(1) }
          : token
      );
    const isTooMuch = (this.#work += 5 + tokens.length +
      (parameters.length > 0 && args.at(-1)?.length === 0 ? 1000 : 0)) >
      DOCUMENT_LIMITS.characters / 2;
    if (isTooMuch || ++this.#inARow > MOST_IN_A_ROW) {
      const cause = isTooMuch || !this.#reaches(name, body)
        ? "the macros write out to more than the limit"
        : `the macro ${name} calls itself`;
      throw new BadDocument(`${this.#place.file}:${this.#place.line}  ${cause}.`);
    }
    if (isFinal) return tokens.forEach((token) => this.#write(token));
    // As a script, all that a macro stands for is meant.
    const isScript = /[_^]$/.test(this.#last) && tokens.length > 0;
    input.unread(isScript ? [{ text: "{" }, ...tokens, { text: "}" }] : tokens);
  }

  #reaches(name: string, body: Macro["body"] | undefined, seen = new Set<string>()): boolean {
    return Array.isArray(body) &&
      body.some(({ text }) =>
        text === name ||
        (!seen.has(text) && this.#reaches(name, this.#macros.get(text)?.body, seen.add(text)))
      );
  }

  /** TeX stops at the end of the document, and leaves a subfile at the end of its own. Gives true if nothing is to be written. */
  #followDocument({ text }: Token): boolean {
    const { files } = this.#input;
    this.#isInPreamble = false;
    if (text === "\\begin") return this.#documents.push(files.length) > 1;
    // As the argument of a command that is not known, it may never be reached.
    const closer = this.#input.accept((next) => next === "}");
    if (closer) return (this.#input.unread([closer]), true);
    const depth = this.#documents.pop() ?? 1;
    const isSubfile = this.#documents.length > 0;
    // Those that stay open are emptied, and `expand` closes them.
    for (const file of files.slice(isSubfile ? depth - 1 : 0)) {
      file.ahead.length = 0;
      file.rest.return?.();
    }
    return true;
  }

  #environment(token: Token): void {
    const name = this.#input.between("{", "}");
    const own = `${token.text} ${joined(name)}`;
    if (own === "\\end document" && this.#footnotes.length > 0) {
      this.#footnotes.push(...tokensOf("\\end{document}"));
    }
    if (own === "\\end document" && this.#setFootnotes()) return;
    if (this.#files && own.endsWith(" document") && this.#followDocument(token)) return;
    const macro = this.#macros.get(own);
    if (macro) return this.#apply(own, macro);
    this.#write({ ...token, text: token.text + (name ? `{${joined(name)}}` : "") });
    if (token.text === "\\end") return this.#closeGroup();
    this.#groups.push(new Map());
    const groups = / (?:tabular|longtable)/.test(own)
      ? [this.#input.between("{", "}"), /[x*y]$/.test(own) && this.#input.between("{", "}")].filter(
        (one) => one,
      ) as Token[][]
      : [];
    if (groups.length > 0) {
      this.#table = {
        columns: numberColumns(joined(groups.at(-1))),
        depth: this.#groups.length,
        column: 0,
      };
    }
    for (const group of groups) this.#write({ text: `{${joined(group).replaceAll("\n", " ")}}` });
  }

  #include(command: string, files: Files): void {
    const input = this.#input;
    input.accept((text) => text === "*");
    input.between("[", "]");
    const isPackage = /package/i.test(command);
    const given = joined(input.between("{", "}") ?? [input.accept(() => true) ?? { text: "" }]) +
      (/import/.test(command) ? `/${joined(input.argument())}` : "");
    if (command === "\\include" && this.#includeOnly?.includes(given.trim()) === false) {
      return void this.#missing.push(
        skipped(
          this.#place,
          `${command}{${given}}`,
          { code: "file-unread", detail: "\\includeonly leaves it out" },
        ),
      );
    }
    for (
      const name of isPackage
        ? given.split(",").reverse().map((one) => `${one.trim()}.sty`)
        : [given]
    ) {
      try {
        const opened = files.open(name, input.files.map(({ path }) => path), this.#place);
        if (opened) input.open(opened.path, opened.tokens);
      } catch (error) {
        if (error instanceof BadDocument) throw error;
        // Most packages are TeX's own, and lie elsewhere.
        if (!isPackage) {
          this.#missing.push(
            skipped(
              this.#place,
              `${command}{${given}}`,
              { code: "file-unread", detail: (error as Error).message },
            ),
          );
        }
      }
    }
  }

  /** Follows a command that only LaTeX has. Gives false for any other. */
  #obey({ text }: Token, files: Files): boolean {
    const [input, place] = [this.#input, this.#place];
    if (/^\\(?:input|include|subfile|(?:sub)?import|usepackage|RequirePackage)$/.test(text)) {
      this.#include(text, files);
    } else if (text === "\\endinput") { while (input.next()); }
    else if (text === "\\documentclass" && this.#documents.length > 0) {
      this.#isInPreamble = input.files.length > this.#documents.at(-1)!;
    } else if (text === "\\includeonly") {
      this.#includeOnly = joined(input.argument()).split(",").map((name) =>
        name.replace("\\relax", "").trim()
      );
    } else if (text === "\\sisetup") this.#numberOptions += `,${joined(input.argument())}`;
    else if (/^\\footnote(?:text)?$/.test(text)) {
      this.#footnotes.push(
        { text: PARAGRAPH },
        ...(input.between("[", "]"), input.argument()) ?? [],
        { text: PARAGRAPH },
      );
    } else if (text === "\\excludecomment" || text === "\\excludeversion") {
      const name = joined(input.argument());
      this.#macros.set(`\\begin ${name}`, {
        parameters: [],
        body: [{ text: "\\skipuntil" }, { text: `{${name}}` }],
      });
    } else if (text === "\\skipuntil") {
      const closer = input.next()!.text;
      for (
        let token;
        (token = input.next()) &&
        !(token.text === "\\end" && `{${joined(input.between("{", "}"))}}` === closer);
      );
    } else {
      const followed = this.#conditionals.follow(text);
      if (followed === "unclosed" && !/\.sty$/.test(place.file)) {
        this.#missing.push(
          skipped(place, text, { code: "open-conditional" }),
        );
      }
      return followed !== undefined;
    }
    return true;
  }

  #follow(token: Token): void {
    const { text, place } = token;
    if (place && place !== this.#place) [this.#place, this.#inARow] = [place, 0];
    if (text[0] === "\\") {
      const macro = this.#macros.get(text);
      if (macro?.isFinal && this.#files && this.#conditionals.follow(text)) return;
      if (macro) return this.#apply(text, macro);
      if (text === "\\begin" || text === "\\end") return this.#environment(token);
      if (DEFINING.test(text)) {
        const isGlobal = /^\\[gx]def/.test(text) || this.#last === "\\global" || !this.#files;
        return definedBy(text, this.#input, this.#macros).forEach(([name, one]) =>
          this.#define(name, one, isGlobal)
        );
      }
      if (text === NO_VALUE || (this.#files && this.#obey(token, this.#files))) return;
    }
    if (text === "{" || text === "\\begingroup") this.#groups.push(new Map());
    if (text === "}" || text === "\\endgroup") this.#closeGroup();
    const table = this.#table?.depth === this.#groups.length ? this.#table : undefined;
    if (table) table.column = text === "\\\\" ? 0 : table.column + Number(text === "&");
    const options = table?.columns[table.column];
    this.#write(
      options === undefined || !text.trim()
        ? token
        : { place, text: numberSet(text, `${this.#numberOptions},${options}`) },
    );
    if (text === PARAGRAPH && this.#groups.length < 2) this.#setFootnotes();
  }
}
