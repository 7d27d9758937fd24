import { ACCENTS } from "../../expressions/names.ts";
import { childOf, propertyOf, type XmlNode } from "./word_xml.ts";

/** What a tracked change takes out, and what Word keeps only for older programs. */
export const isGone = ({ name }: XmlNode): boolean => /^(?:del|moveFrom|Fallback)$/.test(name);

const ACCENT_NAMES: Readonly<Record<string, string>> = {
  "\u0305": "bar",
  "¯": "bar",
  "˙": "dot",
  "~": "tilde",
  ...Object.fromEntries(Object.entries(ACCENTS).reverse().map(([name, mark]) => [mark, name])),
};

/** A base with a script. A base of several terms keeps its brackets, and a name needs none. */
const based = (base: string): string =>
  /[-+]/.test(base) && !/^\\left/.test(base) ? `{${base}}` : base.trimEnd();

/** One of Word's equations as LaTeX. */
export function latexOf(node: XmlNode | undefined): string {
  if (!node || isGone(node) || node.name.endsWith("Pr")) return "";
  const part = (name: string): string => latexOf(childOf(node, `m:${name}`));
  const all = (name: string, of: XmlNode = node): string[] =>
    of.children.filter((child) => child.name === `m:${name}`).map(latexOf);
  const option = (name: string): string | undefined =>
    propertyOf(node, `${node.name}Pr`, `m:${name}`);
  switch (node.name) {
    case "m:t":
    case "t":
      // Word keeps its italics as letters of their own, and an equation's number behind a hash.
      return node.text.replace(/[\u{1d400}-\u{1d7ff}ℎ]/gu, (letter) => letter.normalize("NFKC"))
        .replace(/[{}%]/g, "\\$&").replace("#", "  ");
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
      return node.children.map(latexOf).join(node.name === "m:oMathPara" ? " \\\\ " : "");
  }
}
