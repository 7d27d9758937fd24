// The text of Word's paragraphs, with tracked changes accepted and fields as their results.
import { CITATION, type Place, UNKNOWN } from "../../blocks.ts";
import { PlacedText } from "../placed_text.ts";
import { childOf, textIn, type XmlNode } from "../xml.ts";
import { latexOf } from "./math.ts";
import { keptIn } from "./parts.ts";
import { shownBy, type Styles } from "./runs.ts";

/** In half-points. Converted files move runs by less than this, and mean no script by it. */
const LEAST_SHIFT = 4;
/** The fields of Word, EndNote, Zotero, Mendeley and Citavi that cite, and references to a note. */
const CITING = /^\s*(?:CITATION|NOTEREF|ADDIN\s+(?:EN\.CITE|ZOTERO_ITEM|CSL_CITATION|Citavi))/;

/** An open field. Its instruction comes first and is never shown, and then its result. */
interface Field {
  instruction: string;
  isInResult: boolean;
}

/** What stands for a field in place of its result, if anything does. Word itself draws an `EQ` field. */
const standInFor = (instruction: string): string | undefined =>
  CITING.test(instruction) ? ` ${CITATION}` : /^\s*EQ\s/i.test(instruction) ? UNKNOWN : undefined;

/** The instruction of a field that is one element, or of a content control that cites. */
function instructionOf(node: XmlNode): string {
  const properties = childOf(node, "sdtPr");
  const cites = childOf(properties, "citation") ||
    /^MENDELEY_CITATION/.test(childOf(properties, "tag")?.attributes.val ?? "");
  return cites ? "CITATION" : node.attributes.instr ?? "";
}

const piecesOf = (node: XmlNode): XmlNode[] =>
  keptIn(node, /^(?:r|m:oMath|m:oMathPara|fldSimple|sdt)$/).flatMap((piece) =>
    /^(?:fldSimple|sdt)$/.test(piece.name) && !standInFor(instructionOf(piece))
      ? piecesOf(piece)
      : piece
  );

/** Follows the marks of fields in a run. Gives the stand-in of a field that ends there. */
function followFields(run: XmlNode, open: Field[]): string {
  let standIn = "";
  for (const part of run.children) {
    const [field, mark] = [open.at(-1), part.attributes.fldCharType];
    if (mark === "begin") open.push({ instruction: "", isInResult: false });
    else if (field && part.name === "instrText") field.instruction += textIn(part);
    else if (field && mark === "separate") field.isInResult = true;
    else if (field && mark === "end") standIn += standInFor(open.pop()!.instruction) ?? "";
  }
  return standIn;
}

/** In an equation, editing leaves scripts that are empty or cut in two, and neither shows. */
const withWholeScripts = (tex: string): string =>
  tex.replace(/[_^]\{\s*\}/g, "").replace(
    /([_^])\{[^{}]*\}(?:\1\{[^{}]*\})+/g,
    (all, sign) => all.replaceAll(`}${sign}{`, ""),
  );

export function paragraphText(paragraph: XmlNode, styles: Styles, place: Place): string {
  const [text, pieces, fields] = [new PlacedText(), piecesOf(paragraph), [] as Field[]];
  const runs = pieces.map((piece) =>
    piece.name === "r" ? shownBy(piece, paragraph, styles) : undefined
  );
  // A whole paragraph may be raised, so its least shifted text gives the baseline.
  const baseline = runs.reduce(
    (least, run) =>
      run?.text.trim() && Math.abs(run.raised!) < Math.abs(least) ? run.raised! : least,
    pieces.some(({ name }) => name.startsWith("m:")) ? 0 : Infinity,
  );
  const isShown = (): boolean =>
    fields.every(({ instruction, isInResult }) => isInResult && !standInFor(instruction));
  pieces.forEach((piece, k) => {
    const [run, standIn] = [runs[k], followFields(piece, fields)];
    if (!isShown() || run?.isHidden) return;
    if (standIn) return text.add(standIn, place);
    if (run) {
      const shift = run.raised! - baseline;
      const sign = run.script ?? (Math.abs(shift) < LEAST_SHIFT ? "" : shift > 0 ? "^" : "_");
      return sign ? text.addScript(sign, run.text, place) : text.add(run.text, place);
    }
    text.add(
      standInFor(instructionOf(piece)) ??
        `$${withWholeScripts(latexOf(piece, (one) => shownBy(one, paragraph, styles).text))}$`,
      place,
    );
  });
  return text.text.replace(/\$\$/g, " ");
}
