// What common packages and journal classes define. An author's own definition wins.
import { numberSet, unitSet } from "./numbers.ts";
import { type Tokens, tokensOf } from "./tokens.ts";

/** `m` is needed, `s` is a star, `g` is a group that may be missing, and `o` an option with what stands in for it. */
export type Parameter = { readonly kind: "m" | "s" | "g" | "o"; readonly usual?: Tokens };

export interface Macro {
  readonly parameters: readonly Parameter[];
  /** Or what gives it, from the arguments and the options of siunitx. */
  readonly body: Tokens | ((args: readonly (string | undefined)[], options: string) => string);
  /** Set for another name of one of TeX's own commands, which no later definition changes. */
  readonly isFinal?: boolean;
}

const macro = (kinds: string, body: string | Exclude<Macro["body"], Tokens>): Macro => ({
  parameters: [...kinds].map((kind) => ({ kind: kind as "m" })),
  body: typeof body === "string" ? [...tokensOf(body)] : body,
});

/** With one argument it is the operator alone. */
const derivative = (d: string): Macro =>
  macro("somg", ([, order, of, by]) => {
    const power = order ? `^{${order}}` : "";
    return `\\frac{${d}${power} ${by === undefined ? "" : of}}{${d} ${by ?? of}${power}}`;
  });

const BY_NAMES: Readonly<Record<string, Macro>> = {
  "num tablenum numprint": macro(
    "om",
    ([own, number], options) => numberSet(number!, `${options},${own}`),
  ),
  // In the physics package, `\qty` only sizes the brackets after it.
  "SI qty": macro(
    "ogg",
    ([own, number, unit], options) =>
      unit === undefined
        ? own ? `[${own}]` : number ? `{${number}}` : ""
        : numberSet(number!, `${options},${own}`) + unitSet(unit),
  ),
  "si unit": macro("om", ([, unit]) => unitSet(unit!)),
  "numrange": macro("omm", "#2--#3"),
  "SIrange qtyrange": macro("ommm", "#2--#3"),
  "dv derivative od odv diff": derivative("d"),
  "pdv pd diffp": derivative("\\partial"),
  "dd": macro("", "d"),
  "abs": macro("sm", "\\left|#2\\right|"),
  "textsubscript": macro("m", "_{#1}"),
  "textsuperscript": macro("m", "^{#1}"),
  "textpercent": macro("", "\\%"),
  "textminus": macro("", "-"),
  "texttimes": macro("", "×"),
  "boxed hl uline uwave DIFadd DIFaddFL TCH mathclap smash": macro("m", "#1"),
  "added highlight": macro("om", "#2"),
  "replaced": macro("omm", "#2"),
  "textcolor colorbox href": macro("omm", "#3"),
  "texorpdfstring": macro("mm", "#1"),
  "tbl TBL processtable": macro("mm", "\\caption{#1}#2"),
  "topcaption tablecaption": macro("", "\\caption"),
  "botrule colrule br mr thickhline": macro("", "\\hline"),
  "xspace protect relax DIFaddbegin DIFaddend DIFdelbegin DIFdelend DIFaddbeginFL DIFaddendFL DIFdelbeginFL DIFdelendFL":
    macro("", ""),
  "phantom hphantom vphantom": macro("m", ""),
  "footnotemark": macro("o", ""),
  "color deleted todo sout st xout DIFdel DIFdelFL tnote Xhline marginpar nocite index glossary pdfcomment hypersetup lstset lstinline typeout markright":
    macro("om", ""),
  "markboth mintinline sbox": macro("omm", ""),
  "specialrule addcontentsline": macro("mmm", ""),
};

export const PACKAGES: ReadonlyMap<string, Macro> = new Map(
  Object.entries(BY_NAMES).flatMap(([names, one]) =>
    names.split(" ").map((name) => [`\\${name}`, one] as const)
  ),
);
