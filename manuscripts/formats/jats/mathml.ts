// Presentation MathML as TeX.
import { functionNamed } from "../../../expressions/functions.ts";
import { UNKNOWN } from "../../blocks.ts";
import { texOfCharacter } from "../characters.ts";
import { elementsOf, textIn, type XmlNode } from "../xml.ts";

const ACCENTS: Readonly<Record<string, string>> = Object.fromEntries(
  [
    "dot ˙.\u0307·⋅•",
    "ddot ¨\u0308",
    "bar ¯‾\u0304\u0305_-−—",
    "hat ^ˆ\u0302∧⌢",
    "tilde ~˜\u0303∼",
    "vec →\u20d7",
    "check ˇ",
  ]
    .flatMap((entry) => [...entry.split(" ")[1]].map((mark) => [mark, entry.split(" ")[0]])),
);
const MATRICES: Readonly<Record<string, string>> = {
  "()": "pmatrix",
  "[]": "bmatrix",
  "||": "vmatrix",
  "{": "cases",
};

function characters(text: string): string {
  const plain = text.trim().replace(
    /[\u{1d400}-\u{1d7ff}ℎⅆⅇℛℱ]/gu,
    (letter) => letter.normalize("NFKC"),
  );
  return [...plain.replace(/[\u2061-\u2064\u200b]/g, "")].map(texOfCharacter).map((tex) =>
    /^\\[A-Za-z]+$/.test(tex) ? `${tex} ` : tex
  ).join("");
}

/** The node that some wrappers hold alone. */
function unwrapped(node: XmlNode): XmlNode {
  const inner = elementsOf(node);
  return /^m(?:row|style|padded)$/.test(node.name) && inner.length === 1
    ? unwrapped(inner[0])
    : node;
}

function tableOf(table: XmlNode, environment: string): string {
  const rows = elementsOf(table).map((row) =>
    elementsOf(row).slice(row.name === "mlabeledtr" ? 1 : 0).map(texOfMathml).join(" & ")
  );
  return `\\begin{${environment}} ${rows.join(" \\\\ ")} \\end{${environment}}`;
}

/** A table between brackets is a matrix, or cases. */
function rowOf(nodes: readonly XmlNode[]): string {
  const own = nodes.map(unwrapped);
  const sign = (k: number): string => own[k]?.name === "mo" ? textIn(own[k]).trim() : "";
  const parts = own.map(texOfMathml);
  own.forEach((node, k) => {
    const environment = node.name === "mtable" &&
      (MATRICES[sign(k - 1) + sign(k + 1)] ?? MATRICES[sign(k - 1)]);
    if (!environment) return;
    parts.splice(k - 1, 2, "", tableOf(node, environment));
    if (environment !== "cases") parts[k + 1] = "";
  });
  return parts.join("");
}

/** The base of a script gets no brackets: a reader sees none, and editors put any run of signs in it. */
export function texOfMathml(node: XmlNode): string {
  const [children, { attributes }] = [elementsOf(node), node];
  const part = (k: number): string => children[k] ? texOfMathml(children[k]).trim() : UNKNOWN;
  const upper = (k: number): string => /^'+$/.test(part(k)) ? part(k) : `^{${part(k)}}`;
  const text = children.length > 0 ? "" : textIn(node).trim();
  switch (node.name) {
    case "mi":
    case "mo":
    case "mn":
    case "mtext":
    case "ms":
      if (children.length > 0) return UNKNOWN;
      if (text.length > 1 && functionNamed(text)) return `\\${text} `;
      if (
        /^[A-Za-z ]{3,}$|^(?:if|or)$/.test(text) && (node.name === "mtext" || /[a-z]{3}/.test(text))
      ) return `\\text{${text}}`;
      return text === "" ? " " : characters(text);
    case "mspace":
      return attributes.linebreak === "newline"
        ? " \\\\ "
        : parseFloat(attributes.width) >= (/p[tx]/.test(attributes.width) ? 8 : 0.9)
        ? " \\quad "
        : " ";
    case "mfrac":
      return /^0/.test(attributes.linethickness ?? "") && !parseFloat(attributes.linethickness)
        ? UNKNOWN
        : `\\frac{${part(0)}}{${part(1)}}`;
    case "msqrt":
      return `\\sqrt{${rowOf(children)}}`;
    case "mroot":
      return `\\sqrt[${part(1)}]{${part(0)}}`;
    case "munder":
      return /^[⏟︸_]$/.test(textIn(children[1] ?? node).trim()) ||
          /[⏟︸]/.test(textIn(children[0] ?? node))
        ? part(0)
        : `${part(0)}_{${part(1)}}`;
    case "msub":
      return `${part(0)}_{${part(1)}}`;
    case "mover": {
      const accent = ACCENTS[textIn(children[1] ?? node).trim()];
      return accent ? `\\${accent}{${part(0)}}` : part(0) + upper(1);
    }
    case "msup":
      return part(0) + upper(1);
    case "msubsup":
    case "munderover":
      return `${part(0)}_{${part(1)}}${upper(2)}`;
    case "mfenced": {
      const { open = "(", close = ")", separators = "," } = attributes;
      const sign = (text: string): XmlNode => ({ ...node, name: "mo", children: [], text });
      const marks = separators.replace(/\s/g, "");
      return rowOf([
        sign(open),
        ...children.flatMap((child, k) =>
          k > 0 ? [sign(marks[k - 1] ?? marks.at(-1) ?? ""), child] : [child]
        ),
        sign(close),
      ]);
    }
    case "mtable":
      return tableOf(node, "aligned");
    case "semantics":
      return rowOf(children.filter(({ name }) => !name.startsWith("annotation")));
    case "maction":
      return part(0);
    case "mphantom":
    case "maligngroup":
    case "malignmark":
    case "none":
      return "";
    case "menclose":
      return /strike/.test(attributes.notation ?? "")
        ? UNKNOWN
        : /top/.test(attributes.notation ?? "")
        ? `\\bar{${rowOf(children)}}`
        : rowOf(children);
    default:
      return /^(?:math|mrow|mstyle|mpadded|mtd)$/.test(node.name) ? rowOf(children) : UNKNOWN;
  }
}
