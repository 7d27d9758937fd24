import { childOf, descendants, textIn, type XmlNode } from "../xml.ts";
import { texOfMathml } from "./mathml.ts";

export const SCRIPTS: Readonly<Record<string, string>> = { sub: "_", sup: "^" };

/** Text that stands between the pieces of a formula. */
function texOfText(node: XmlNode): string {
  if (!/^(?:#text|italic|bold|roman|sub|sup)$/.test(node.name) || !textIn(node).trim()) return "";
  const tex = texOfMathml({ ...node, name: "mtext", children: [], text: textIn(node) });
  return node.name in SCRIPTS ? `${SCRIPTS[node.name]}{${tex}}` : ` ${tex} `;
}

/** The TeX of a formula, which may be set in several pieces. Nothing if it has no mathematics. */
export function formulaOf(node: XmlNode): string | undefined {
  if (node.name === "math") return texOfMathml(node);
  if (node.name === "tex-math") {
    // Presses wrap each formula in a document of its own.
    return textIn(node).replace(/^[^]*\\begin\{document\}|\\end\{document\}[^]*$/g, "").replace(
      /^\s*(?:\$\$?|\\[[(])|(?:\$\$?|\\[\])])\s*$/g,
      "",
    );
  }
  // Older articles have MathML and its TeX side by side, without `alternatives`.
  const kind = ["math", "tex-math"].find((name) => childOf(node, name));
  if (!kind) return descendants(node, /^(?:tex-)?math$/).map(formulaOf).join(" ") || undefined;
  let [tex, followsMath] = ["", false];
  for (const child of node.children) {
    const isMath = child.name === kind;
    const own = isMath ? formulaOf(child) : texOfText(child);
    // In a display, each piece starts a line unless text joins it to the last.
    if (child.name === "break" || (isMath && followsMath && node.name === "disp-formula")) {
      [tex, followsMath] = [`${tex} \\\\ `, false];
    }
    if (own) [tex, followsMath] = [tex + own, isMath];
  }
  return tex;
}
