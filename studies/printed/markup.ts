import { oncePerText } from "../../numerics/memo.ts";

const WRAPPER =
  /\\(?:text(?:bf|it|rm)?|math(?:bf|it|rm)|boldsymbol|bm|emph|num|mbox|makecell|thead|shortstack|underline|ensuremath|multi(?:row|column)\{[^{}]*\}\{[^{}]*\})\{((?:[^{}]|\{[^{}]*\})*)\}/g;

const COMMANDS = new Map(Object.entries({
  times: "×",
  cdot: "×",
  pm: "±",
  mp: "±",
  le: "≤",
  leq: "≤",
  ge: "≥",
  geq: "≥",
  approx: "≈",
  infty: "∞",
  left: "",
  right: "",
  dots: "…",
  ldots: "…",
  cdots: "…",
  vdots: "…",
}));

/** Text without the dress of LaTeX, Markdown and HTML, with one kind of minus and of space. */
export const withoutMarkup: (text: string) => string = oncePerText((text) => {
  // Most text has none: plain words and numbers, with single spaces between them.
  if (!/[^-+\w.,;()/^±×= ]|^ |^__[-\d]| {2}| $/.test(text)) return text;
  if (text.length > 2000) return text;
  return text
    .replace(
      /\$|\\[()!]|\\(?:displaystyle|bf(?:series)?|it|rm|small|footnotesize)(?![a-zA-Z])|<\/?(?:i|b|em|strong)>|[\u00ad\u200b-\u200f\u2060\ufeff]/g,
      "",
    )
    .replace(WRAPPER, "$1").replace(WRAPPER, "$1")
    .replace(/<sup>([^<]*)<\/sup>/g, "^$1")
    .replace(/\\(?:[dt]|nice)?frac ?\{(\d+)\}\{(\d+)\}/g, "$1/$2")
    .replace(/\\([a-z]+)/g, (all, command) => COMMANDS.get(command) ?? all)
    .replace(/\{([,.])\}|\\([%_&])/g, "$1$2")
    .replace(/[⁺⁻]?[⁰¹²³⁴-⁹]+/g, (power) => `^${power.normalize("NFKC")}`)
    .replace(/[−–—‐‑‒﹣－]/g, "-")
    .replace(/[！-～]/g, (wide) => wide.normalize("NFKC"))
    .replace(/(?:\\[,;: ]|\s|(?<=\S)~+(?![\d.]))+/g, " ").trim()
    .replace(/^(\*\*|\*|__|`)(.+)\1$/, "$2");
});
