// The file beside a manuscript that holds its reader's additions.
import * as v from "npm:valibot@1.6.0";
import { type Document, parseDocument } from "npm:yaml@2.9.1";
import { canonicalName } from "../expressions/names.ts";
import { hint, quote } from "../expressions/suggest.ts";
import type { Path } from "../studies/issues.ts";
import { lineAndColumn, StudyText } from "../studies/yaml/study_text.ts";
import {
  type Additions,
  type Entry,
  NO_ADDITIONS,
  type Supplied,
  supplied,
  type TypedSystem,
  whereIs,
} from "./additions.ts";
import { BadDocument, type Place } from "./blocks.ts";

const FORMAT = "1";
const texts = v.record(v.string(), v.string());
const SHAPES = {
  values: [texts, "names with their values, as in β: 0.3"],
  equations: [
    v.union([v.string(), texts, v.array(v.string())]),
    "a text or a list of equations, as in S' = Λ - β S I, or each variable with its right side",
  ],
  infections: [texts, "the new infections of each class, as in I: β S I"],
  accepted: [v.union([texts, v.array(v.string())]), "printed texts, as a list or each with a note"],
} as const;

/** Each run of lines is a whole system. `line` is that of the first. */
export function systemsIn(text: string, { file, line }: Place): TypedSystem[] {
  const runs: Entry[][] = [[]];
  text.split("\n").forEach((own, k) => {
    if (own.trim() === "") runs.push([]);
    else runs.at(-1)!.push({ file, line: line && line + k, key: "", text: own.trim() });
  });
  return runs.filter(({ length }) => length > 0).map((lines) => ({ lines, isWhole: true }));
}

function equationsIn(
  value: string | readonly string[] | Readonly<Record<string, string>>,
  placeOf: (...path: Path) => Place,
): TypedSystem[] {
  if (typeof value === "string") {
    const { file, line } = placeOf();
    return systemsIn(value, { file, line: value.includes("\n") ? line + 1 : line });
  }
  const isList = Array.isArray(value);
  const lines = Object.entries(value).map(([key, text]) => ({
    ...placeOf(isList ? Number(key) : key),
    key,
    text: isList ? text : `${key}${/['/(]|n ?\+ ?1/.test(key) ? "" : "'"} = ${text}`,
  }));
  return lines.length > 0 ? [{ lines, isWhole: isList }] : [];
}

/** Reads the file. Throws a `BadDocument` with the line of each fault. */
export function additionsIn(file: string, given: string): Additions {
  if (/^(?:\s|#.*)*$/.test(given.slice(0, 5000)) && given.length < 5000) return NO_ADDITIONS;
  const content = new StudyText(given, false);
  const lineOf = (at: number): number => parseInt(lineAndColumn(content.text, at));
  const placeOf = (...path: Path): Place => ({
    file,
    line: lineOf(content.locate({ path, message: "", atKey: true })),
  });
  const faults = content.issues.map(({ at, message }) => `${file}:${lineOf(at)}  ${message}`);
  const fault = (place: Place, message: string): number =>
    faults.push(`${whereIs(place)}  ${message}`);
  const data = Object(content.data) as Record<string, unknown>;
  if (faults.length === 0 && data.format !== FORMAT) {
    fault(
      placeOf("format"),
      Number(data.format) > 1
        ? `format ${data.format} is of a later odecheck. This one reads format ${FORMAT}.`
        : `the file needs the line "format: ${FORMAT}".`,
    );
  }
  let equations: TypedSystem[] = [];
  const found = { values: [] as Supplied[], infections: [] as Entry[], accepted: [] as Entry[] };
  for (const [section, value] of faults.length > 0 ? [] : Object.entries(data)) {
    if (section === "format" || value === "") continue;
    const [shape, meaning] = Object.hasOwn(SHAPES, section) ? SHAPES[section as "values"] : [];
    if (!shape) {
      fault(
        placeOf(section),
        `unknown key ${quote(section)}.${hint(section, Object.keys(SHAPES))}`,
      );
    } else if (
      !v.is(shape, value) ||
      (Array.isArray(value) && section !== "accepted" && section !== "equations")
    ) {
      fault(placeOf(section), `"${section}" holds ${meaning}.`);
    } else if (section === "equations") {
      equations = equationsIn(value, (...path) => placeOf(section, ...path));
    } else {
      for (const [key, text] of Object.entries(value)) {
        const entry = Array.isArray(value)
          ? { ...placeOf(section, Number(key)), key: text, text: "" }
          : { ...placeOf(section, key), key, text };
        try {
          if (section === "values") found.values.push(supplied(entry));
          else found[section as "accepted"].push(entry);
        } catch (error) {
          faults.push((error as BadDocument).message);
        }
      }
    }
  }
  if (faults.length > 0) throw new BadDocument(faults.join("\n"));
  return { ...found, equations };
}

const documentOf = (text: string): Document =>
  parseDocument(/^\s*[^\s#]/m.test(text) ? text : `${text}format: ${FORMAT}\n`, {
    schema: "failsafe",
  });

/** The file's text with its equations replaced, or removed if there are none. */
export function withEquationText(text: string, equations: string): string {
  const document = documentOf(text);
  document.delete("equations");
  const lines = equations.trim().split("\n").map((line) => `${line.trim()}\n`);
  if (equations.trim() !== "") document.set("equations", lines.join(""));
  return document.toString({ blockQuote: "literal" });
}

/** The file's text with one value set, or removed if it is empty. Comments and other entries stay. */
export function withValue(text: string, key: string, value: string): string {
  const document = documentOf(text);
  const values = document.toJS().values || {};
  if (!document.get("values")) document.delete("values");
  const own = Object.keys(values).find((other) => canonicalName(other) === canonicalName(key)) ??
    key;
  if (value.trim() !== "") document.setIn(["values", own], value.trim());
  else if (Object.hasOwn(values, own)) document.deleteIn(["values", own]);
  return document.toString();
}
