import { functionNamed } from "../../../expressions/functions.ts";
import { ACCENTS } from "../../../expressions/names.ts";
import { childOf, type XmlNode } from "../xml.ts";
import { isGone, propertyOf } from "./parts.ts";

const ACCENT_NAMES: Readonly<Record<string, string>> = {
  "\u0305": "bar",
  "¯": "bar",
  "˙": "dot",
  "~": "tilde",
  ...Object.fromEntries(Object.entries(ACCENTS).reverse().map(([name, mark]) => [mark, name])),
};

/** A reader does not see where the base of a script starts, so it is no group: `(μ+τ` may be one. */
const based = (base: string): string => base.trimEnd();

/** One of Word's equations as LaTeX. */
export function latexOf(node: XmlNode | undefined, textOf: (run: XmlNode) => string): string {
  if (!node || isGone(node) || node.name.endsWith("Pr")) return "";
  const inner = (child?: XmlNode): string => latexOf(child, textOf);
  const part = (name: string): string => inner(childOf(node, `m:${name}`));
  const all = (name: string, of: XmlNode = node): string[] =>
    of.children.filter((child) => child.name === `m:${name}`).map(inner);
  const option = (name: string): string | undefined =>
    propertyOf(node, `${node.name}Pr`, `m:${name}`);
  // A tracked change may take out a bracket or a bar, and leave what it held.
  if (childOf(childOf(childOf(node, `${node.name}Pr`), "m:ctrlPr"), "del")) {
    return node.children.map(inner).join("");
  }
  switch (node.name) {
    case "m:r":
    case "r": {
      // Word keeps its italics as letters of their own, and an equation's number behind a hash.
      const text = textOf(node).replace(
        /[\u{1d400}-\u{1d7ff}ℎ]/gu,
        (letter) => letter.normalize("NFKC"),
      ).replace(/[{}%]/g, "\\$&").replace("#", "  ");
      const isNormal = node.name === "r" || childOf(childOf(node, "m:rPr"), "m:nor");
      return isNormal
        ? text.replace(
          / *[A-Za-z]{2,}[A-Za-z ]*/g,
          (words) => /^d[A-Za-z]$/.test(words) || functionNamed(words) ? words : `\\text{${words}}`,
        )
        : text;
    }
    case "m:limLow":
    case "m:limUpp":
      // What is written under or over a brace is a remark.
      return childOf(childOf(node, "m:e"), "m:groupChr")
        ? part("e")
        : `${part("e")}${node.name === "m:limLow" ? "_" : "^"}{${part("lim")}}`;
    case "m:sPre":
      return `{}_{${part("sub")}}^{${part("sup")}}${part("e")}`;
    case "m:phant":
      return /^(?:0|off|false)$/.test(option("show") ?? "") ? "" : part("e");
    case "m:f":
      return `\\frac{${part("num")}}{${part("den")}}`;
    case "m:sSub":
      return `${based(part("e"))}_{${part("sub")}} `;
    case "m:sSup":
      return /^['′]+$/.test(part("sup"))
        ? part("e") + part("sup")
        : `${based(part("e"))}^{${part("sup")}} `;
    case "m:sSubSup":
      return `${based(part("e"))}_{${part("sub")}}^{${part("sup")}} `;
    case "m:rad":
      return `\\sqrt${part("deg") && `[${part("deg")}]`}{${part("e")}}`;
    case "m:acc":
      return `\\${ACCENT_NAMES[option("chr") ?? "\u0302"] ?? "hat"}{${part("e")}}`;
    case "m:bar":
      return `\\bar{${part("e")}}`;
    case "m:func":
      return `\\${part("fName").trim()} ${part("e")}`;
    case "m:nary":
      return `${option("chr") ?? "∫"}_{${part("sub")}}^{${part("sup")}} ${part("e")}`;
    case "m:eqArr":
      return all("e").join(" \\\\ ");
    case "m:m":
      return `\\begin{matrix} ${
        node.children.filter(({ name }) => name === "m:mr").map((row) => all("e", row).join(" & "))
          .join(" \\\\ ")
      } \\end{matrix}`;
    case "m:d": {
      const [open, close, inner] = [
        option("begChr") ?? "(",
        option("endChr") ?? ")",
        all("e").join(option("sepChr") ?? ", "),
      ];
      if (open === "{" && close === "") {
        return `\\begin{cases} ${inner.replace(/\\(?:begin|end)\{matrix\}/g, "")} \\end{cases}`;
      }
      return open === ""
        ? inner
        : `\\left${open.replace("{", "\\{")}${inner}\\right${close.replace("}", "\\}") || "."}`;
    }
    default:
      return node.children.map(inner).join(node.name === "m:oMathPara" ? " \\\\ " : "");
  }
}
