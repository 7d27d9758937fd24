import { additionsIn } from "../manuscripts/additions_file.ts";
import { coverageOf } from "../reports/coverage.ts";
import { paperOf } from "../reports/paper/paper.ts";
import {
  additionsName,
  BadDocument,
  DOCUMENT_LIMITS,
  isAdditions,
  textOf,
} from "../manuscripts/blocks.ts";
import { draftText } from "../manuscripts/draft_text.ts";
import { formatOf } from "../manuscripts/formats/list.ts";
import { readManuscript } from "../manuscripts/manuscript.ts";
import { LIMITS } from "../studies/input_limits.ts";
import type { Claim } from "../studies/study.ts";
import { StudyText } from "../studies/yaml/study_text.ts";
import { named, type Sheet, type Workspace } from "./workspace.ts";

/** A file that is read only if it is needed: a thesis comes with many pictures. */
export interface Unopened {
  readonly name: string;
  readonly size: number;
  readonly read: () => Uint8Array;
}

export interface Opened extends Workspace {
  /** What could not be read, and why. */
  readonly refusals: readonly string[];
  /** The names of the files that nothing needed. */
  readonly unused: readonly string[];
}

const isStudy = (name: string): boolean =>
  /\.(?:ya?ml|json)$/i.test(name) && !/\.(?:golden|vl|schema)\.json$/i.test(name) &&
  !isAdditions(name);
const isTable = (name: string): boolean => /\.(?:csv|tsv|txt|dat|html?)$/i.test(name);

function bytesOf({ size, read }: Unopened, limit: number): Uint8Array {
  if (size > limit) throw new Error(`it is larger than the limit of ${limit / 2 ** 20} MB`);
  return read();
}

/** What one file brings, and the others that it needs. */
interface Part extends Workspace {
  readonly needs: readonly Unopened[];
}

function sheetOf(file: Unopened, role: Sheet["role"], name = file.name): Sheet {
  const limit = role === "manuscript" ? DOCUMENT_LIMITS.fileBytes : LIMITS.fileBytes;
  return { name, role, text: textOf(file.name, bytesOf(file, limit)) };
}

function openStudy(file: Unopened, files: readonly Unopened[]): Part {
  const study = sheetOf(file, "study");
  const { claims } = Object(new StudyText(study.text, /\.json$/i.test(file.name)).data);
  const needs = (Array.isArray(claims) ? claims as Claim[] : []).flatMap((claim) => {
    try {
      return [named(files, file.name, Object(claim.table).file.replaceAll("\\", "/"))];
    } catch {
      // Judging the study says what is missing, at its place.
      return [];
    }
  });
  return { sheets: [study, ...needs.map((one) => sheetOf(one, "table"))], manuscripts: [], needs };
}

async function openManuscript(
  file: Unopened,
  files: readonly Unopened[],
  onProgress: (task: string, share: number) => void,
  isPainted: boolean,
): Promise<Part> {
  const { name } = file;
  const [folder, included] = [name.replace(/[^/]*$/, ""), new Map<string, Unopened>()];
  const include = (path: string): Uint8Array => {
    const found = named(files, name, path);
    const bytes = bytesOf(found, 4 * DOCUMENT_LIMITS.characters);
    included.set(folder + path, found);
    return bytes;
  };
  const bytes = bytesOf(file, DOCUMENT_LIMITS.fileBytes);
  const source = { name, bytes, include };
  const beside = files.find((other) => other.name === additionsName(name));
  const own = beside
    ? sheetOf(beside, "additions")
    : { name: additionsName(name), role: "additions", text: "format: 1\n" } as const;
  const manuscript = await readManuscript(
    source,
    (share) => onProgress(`reading ${name}`, share),
    additionsIn(own.name, own.text),
  );
  const { drafts, isPdf } = manuscript;
  const pages = isPdf && !isPainted
    ? await (await import("../manuscripts/formats/pdf/render/svg_pages.ts")).paintedPages(
      bytes,
      (share) => onProgress(`drawing ${name}`, share),
    )
    : undefined;
  const studies = drafts.map((draft): Sheet => ({
    name: `${draft.study.id}.yaml`,
    role: "study",
    text: draftText(draft),
    from: name,
  }));
  // In the other formats, places are not lines of the file.
  const sources = !/^(?:latex|markdown|jats)$/.test(formatOf(name, bytes)!)
    ? []
    : [[name, file] as const, ...included].map(([path, one]) => sheetOf(one, "manuscript", path));
  return {
    sheets: [...studies, ...sources, own],
    manuscripts: [{ ...coverageOf(name, manuscript, []), paper: paperOf(name, manuscript, pages) }],
    needs: [...included.values(), ...beside ? [beside] : []],
  };
}

/** The files to start from. The chapters and the PDF beside a whole document are not among them. */
function rootsOf(files: readonly Unopened[]): Unopened[] {
  const usable = files.filter(({ name }) => isStudy(name) || formatOf(name));
  const sources = usable.filter(({ name }) =>
    !/^(?:pdf|oldWord|archive|jats)$/.test(formatOf(name) ?? "")
  );
  const known = sources.some(({ name }) => !isStudy(name)) ? sources : usable;
  const latex = known.filter(({ name }) => /\.tex$/i.test(name));
  const whole = latex.filter(({ size, read }) =>
    size < 4 * DOCUMENT_LIMITS.characters &&
    /^[^%\n]*\\documentclass/m.test(new TextDecoder().decode(read()))
  );
  if (known.length === 0) return files.filter(({ name }) => !isTable(name)).slice(0, 1);
  return known.filter((file) =>
    whole.length === 0 || whole.includes(file) || !latex.includes(file)
  );
}

/** Each study under a name of its own, since two manuscripts may draft the same one. */
function distinct(sheets: readonly Sheet[]): Sheet[] {
  const taken = new Set(sheets.filter(({ from }) => !from).map(({ name }) => name));
  return [...new Map(sheets.map((sheet) => {
    let { name } = sheet;
    while (sheet.from && taken.has(name)) name = name.replace(/\.yaml$/, "-draft$&");
    taken.add(name);
    return [name, { ...sheet, name }];
  })).values()];
}

/** Reads the manuscripts and studies among some files. One that is bad does not stop the others. `isPainted` says that the page has their pages already. */
export async function open(
  files: readonly Unopened[],
  onProgress: (task: string, share: number) => void,
  isPainted = false,
): Promise<Opened> {
  const [roots, parts, refusals] = [rootsOf(files), new Map<Unopened, Part>(), [] as string[]];
  const starts = roots.length > 0 ? roots : files;
  for (const file of starts) {
    const { name } = file;
    try {
      if (isStudy(name)) parts.set(file, openStudy(file, files));
      else if (isAdditions(name)) refusals.push(`${name}: give it together with its manuscript.`);
      else if (isTable(name)) {
        parts.set(file, { sheets: [sheetOf(file, "table")], manuscripts: [], needs: [] });
      } else if (/\.m?[jt]s$/i.test(name)) {
        refusals.push(`${name}: the page runs no code. Give the study as YAML or JSON.`);
      } else {parts.set(
          file,
          await openManuscript(file, files, onProgress, isPainted),
        );}
    } catch (error) {
      const { message } = error as Error;
      refusals.push(
        error instanceof BadDocument ? message : `${name}: cannot be read: ${message}.`,
      );
    }
  }
  const needed = new Set([...parts.values()].flatMap(({ needs }) => needs));
  const kept = [...parts].filter(([file]) => !needed.has(file)).map(([, part]) => part);
  return {
    sheets: distinct(kept.flatMap(({ sheets }) => sheets)),
    manuscripts: kept.flatMap(({ manuscripts }) => manuscripts),
    refusals,
    unused: files.filter((file) => !starts.includes(file) && !needed.has(file)).map(({ name }) =>
      name
    ),
  };
}
