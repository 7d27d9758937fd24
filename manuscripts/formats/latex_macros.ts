import { groupAt, matchAt } from "../../expressions/latex.ts";
import { BadDocument, DOCUMENT_LIMITS, type Place } from "../blocks.ts";

interface Macro {
  readonly count: number;
  /** The value of the first argument, if that is optional. */
  readonly usual?: string;
  readonly body: string;
  /** Set for another name of one of TeX's own commands, which no later definition changes. */
  readonly isFinal?: boolean;
}

const derivative = (d: string): Macro => ({
  count: 3,
  usual: "1",
  body: `\\frac{${d}^{#1} #2}{${d} #3^{#1}}`,
});
const quantity: Macro = { count: 3, usual: "", body: "#2\\ \\text{unit}" };

/** What common packages define. An author's own definition wins. */
const PACKAGES: Readonly<Record<string, Macro>> = {
  num: { count: 2, usual: "", body: "#2" },
  tablenum: { count: 2, usual: "", body: "#2" },
  SI: quantity,
  qty: quantity,
  si: { count: 2, usual: "", body: "\\text{unit}" },
  unit: { count: 2, usual: "", body: "\\text{unit}" },
  dv: derivative("d"),
  od: derivative("d"),
  odv: derivative("d"),
  diff: derivative("d"),
  pdv: derivative("\\partial"),
  abs: { count: 1, body: "\\left|#1\\right|" },
  xspace: { count: 0, body: "" },
  textcolor: { count: 2, body: "#2" },
  color: { count: 1, body: "" },
  boxed: { count: 1, body: "#1" },
  textsubscript: { count: 1, body: "_{#1}" },
  textsuperscript: { count: 1, body: "^{#1}" },
};

const COMMAND = /\\([A-Za-z]+)|\\[^]/g;
const DEFINING =
  /^(?:(?:re)?newcommand|providecommand|DeclareRobustCommand|DeclareMathOperator|[gex]?def|let)$/;
const NAME = /\*?\s*\{?\s*\\([A-Za-z]+)\s*\}?/y;
const OPTION = /\s*\[([^\]]{0,200})\]/y;
/** The commands that the reader itself looks for, whatever a class makes of them. */
const KEPT =
  /^(?:begin|end|frac|sqrt|label|ref|eqref|cite|caption|item|(?:sub)*section|chapter|hline|left|right|dot|ddot|text)$/;
/** No argument is looked for further than this, so that a lost brace costs little. */
const LONGEST_ARGUMENT = 20_000;

const breaksIn = (text: string): string => text.replace(/[^\n]+/g, "").replaceAll("\n", "\u200b\n");

/** Writes out the macros of a text. Each line keeps its number. */
export class Macros {
  readonly #known = new Map(Object.entries(PACKAGES));
  #work = 0;

  /** `placeAt` names a place in the text for an error. */
  expand(text: string, placeAt: (offset: number) => Place, trail: readonly string[] = []): string {
    const pieces: string[] = [];
    let from = 0;
    for (let at = 0, found; (found = matchAt(COMMAND, text, at));) {
      at = found.index + found[0].length;
      const [name, macro] = [found[1] ?? "", this.#known.get(found[1])];
      if (!macro && !DEFINING.test(name)) continue;
      const rest = text.slice(at, at + LONGEST_ARGUMENT);
      const used = macro ? applied(macro, rest) : { text: "", end: this.#define(name, rest) };
      const place = placeAt(found.index);
      if (
        trail.length > DOCUMENT_LIMITS.nesting ||
        (this.#work += 20 + (used?.text.length ?? 1000)) > 2 * DOCUMENT_LIMITS.characters
      ) {
        const again = trail.length > DOCUMENT_LIMITS.nesting &&
          trail.findLast((other, k) => trail.indexOf(other) < k);
        throw new BadDocument(
          `${place.file}:${place.line}  ${
            again
              ? `the macro \\${again} calls itself`
              : "the macros write out to more than the limit"
          }.`,
        );
      }
      if (!used) continue;
      const own = macro?.isFinal
        ? used.text
        : this.expand(used.text.replaceAll("\n", " "), () => place, [...trail, name]);
      // A macro that stands for a command and is written out must not run into the letters after it.
      const gap = /\\[A-Za-z]+$/.test(own) ? " " : "";
      const isScript = /[_^]$/.test(text.slice(from, found.index)) && own.length > 1;
      pieces.push(
        text.slice(from, found.index),
        isScript ? `{${own}}` : own + gap,
        breaksIn(rest.slice(0, used.end)),
      );
      from = at += used.end;
    }
    return pieces.join("") + text.slice(from);
  }

  /** Takes in the definition at the start of a text, and returns its length. */
  #define(command: string, text: string): number {
    const named = matchAt(NAME, text, 0);
    if (!named) return 0;
    let at = named[0].length;
    const option = (pattern: RegExp = OPTION): string | undefined => {
      const found = matchAt(pattern, text, at);
      at += found?.[0].length ?? 0;
      return found?.[1];
    };
    if (command === "let") {
      const other = option(/=?\s*\\([A-Za-z]+)/y);
      if (other && !KEPT.test(named[1])) {
        this.#known.set(
          named[1],
          this.#known.get(other) ?? { count: 0, body: `\\${other}`, isFinal: true },
        );
      }
      return at;
    }
    const count = command.endsWith("def")
      ? option(/((?:#\d)*)/y)!.length / 2
      : Number(option() ?? 0) || 0;
    const [usual, group] = [option(), groupAt(text, at)];
    if (!group) return at;
    const body = text.slice(group.from, group.to).replaceAll("\u200b", "");
    // Programs in TeX are beyond us, and hold no mathematics.
    const isKept = KEPT.test(named[1]) ||
      /\\(?:if[a-z]+|csname|expandafter|[A-Za-z]*@)/.test(body) ||
      (command === "providecommand" && this.#known.has(named[1]));
    if (!isKept) {
      this.#known.set(named[1], {
        count: Math.min(count, 9),
        usual,
        body: command === "DeclareMathOperator" ? `\\operatorname{${body}}` : body,
      });
    }
    return group.end;
  }
}

/** A macro's body with the arguments that a text starts with. */
function applied(
  { count, usual, body }: Macro,
  text: string,
): { text: string; end: number } | undefined {
  const option = usual === undefined ? null : matchAt(OPTION, text, 0);
  const args = usual === undefined ? [] : [option?.[1] ?? usual];
  let end = option?.[0].length ?? (count === 0 && text.startsWith("{}") ? 2 : 0);
  while (args.length < count) {
    const group = groupAt(text, end);
    if (!group) return undefined;
    args.push(text.slice(group.from, group.to));
    end = group.end;
  }
  return {
    text: body.replace(
      /(\\[A-Za-z]+)?#(\d)/g,
      (_, command = "", k) => `${command}${command && " "}${args[k - 1] ?? ""}`,
    ),
    end,
  };
}
