// What a run of Word's text shows, by its own properties and its styles.
import { UNKNOWN } from "../../blocks.ts";
import { SYMBOL_FONT } from "../symbol_font.ts";
import { childOf, textIn, type XmlNode } from "../xml.ts";
import { isGone, propertyOf } from "./parts.ts";

export type Styles = ReadonlyMap<string, XmlNode>;

/** A style and those that it is based on. */
export function lineageOf(id: string | undefined, styles: Styles): XmlNode[] {
  const found: XmlNode[] = [];
  for (
    let style;
    found.length < 20 && (style = styles.get(id!));
    id = propertyOf(style, "basedOn")
  ) found.push(style);
  return found;
}

const fromSymbolFont = (text: string): string =>
  text.replace(
    /\S/g,
    (character) =>
      character.charCodeAt(0) % 0xf000 > 0xff
        ? character
        : SYMBOL_FONT[character.charCodeAt(0) & 0xff] ?? (character === "\uf020" ? " " : UNKNOWN),
  );

/** Word gives a length in half-points, or in points with their unit. */
const halfPoints = (length = ""): number =>
  (parseFloat(length) || 0) * (length.endsWith("pt") ? 2 : 1);

/** A run's text, which is none if it is hidden or struck out, and its place in the line. */
export function shownBy(
  run: XmlNode,
  paragraph: XmlNode,
  styles: Styles,
): { text: string; script?: string; raised?: number; isHidden?: boolean } {
  const parts = run.children.flatMap((child) =>
    isGone(child) ? [] : /^(?:ins|moveTo)$/.test(child.name) ? child.children : child
  );
  const own = { ...run, children: parts };
  const sources = [
    own,
    ...lineageOf(propertyOf(own, "rPr", "rStyle"), styles),
    ...lineageOf(propertyOf(paragraph, "pPr", "pStyle"), styles),
  ];
  const property = (name: string): XmlNode["attributes"] | undefined =>
    sources.map((one) => childOf(childOf(one, "rPr"), name)).find(Boolean)?.attributes;
  if (
    ["vanish", "strike", "dstrike"].map(property).some((flag) =>
      flag && !/^(?:0|false|off)$/.test(flag.val)
    )
  ) return { text: "", isHidden: true };
  const text = parts.map((part) => {
    const { name, attributes } = part;
    if (name === "sym") {
      return attributes.font === "Symbol"
        ? fromSymbolFont(String.fromCharCode(parseInt(attributes.char, 16) | 0xf000))
        : UNKNOWN;
    }
    if (name !== "t" && name !== "m:t") {
      return { tab: "\t", br: "\n", cr: "\n", noBreakHyphen: "-" }[name] ?? "";
    }
    return property("rFonts")?.ascii === "Symbol"
      ? fromSymbolFont(textIn(part))
      : textIn(part).replace(/[\uf020-\uf0ff]/g, fromSymbolFont).replaceAll("$", " ");
  }).join("");
  return {
    text,
    script: { subscript: "_", superscript: "^" }[property("vertAlign")?.val ?? ""],
    raised: halfPoints(property("position")?.val),
  };
}
