import { join } from "node:path";
import { parse, stringify } from "yaml";
import { statOf, userPath, writeAtomically } from "../../api/files/disk.ts";
import { withoutEnvironment } from "../../api/files/environment.ts";
import { UsageError } from "../../api/files/usage_error.ts";
import { hint, quote } from "../../expressions/suggest.ts";
import { draftText } from "../../manuscripts/draft_text.ts";
import { isManuscript } from "../../manuscripts/formats/list.ts";
import { counted } from "../../numerics/estimate.ts";
import { papers } from "../../reproductions/papers.ts";
import type { Study } from "../../studies/study.ts";
import type { Arguments } from "../arguments.ts";
import { STARTER_STUDY } from "../starter_study.ts";
import { print } from "../terminal.ts";

/** A table without the indentation that it has in a module. */
function dedented(table: string): string {
  const lines = table.split("\n").filter((line) => line.trim() !== "");
  const indent = Math.min(...lines.map((line) => line.search(/\S/)));
  return lines.map((line) => `${line.slice(indent)}\n`).join("");
}

/** A paper as a study of the user's own, which its file will name. */
function copyOf(id: string): Study {
  const paper = papers.get(id);
  if (!paper) throw new UsageError(`unknown paper ${quote(id)}.${hint(id, papers.keys())}`);
  const claims = paper.claims!.map((claim) =>
    typeof claim.table === "string" ? { ...claim, table: dedented(claim.table) } : claim
  );
  const schemes = paper.schemes &&
    Object.fromEntries(
      Object.entries(paper.schemes).map((
        [name, scheme],
      ) => [
        name,
        scheme.equations ? { ...scheme, equations: dedented(scheme.equations) } : scheme,
      ]),
    );
  return { ...paper, id: undefined, schemes, claims };
}

function content(isJson: boolean, from?: string): string {
  if (isJson) {
    const study = from
      ? copyOf(from)
      : withoutEnvironment(() => parse(STARTER_STUDY, { schema: "failsafe" }));
    return `${JSON.stringify(study, null, 2)}\n`;
  }
  if (!from) return STARTER_STUDY;
  const comment =
    `# A copy of the built-in paper ${from}. Edit it, then run: odecheck verify THIS-FILE\n`;
  return comment +
    stringify(copyOf(from), { aliasDuplicateObjects: false, lineWidth: 0, blockQuote: "literal" });
}

/** Writes the studies of a manuscript into a directory, all or none. */
async function draftInto(folder: string, name: string): Promise<number> {
  if (/\.(?:ya?ml|json)$/i.test(folder)) {
    throw new UsageError(`${folder}: a manuscript may have several models, so name a directory.`);
  }
  const { readManuscriptFile } = await import("../../api/files/manuscript_file.ts");
  const { drafts, skipped } = await readManuscriptFile(name);
  const files = drafts.map((draft) => ({
    file: join(folder, `${draft.study.id}.yaml`),
    text: withoutEnvironment(() => draftText(draft)),
    claims: draft.readings.length,
  }));
  const taken = files.find(({ file }) => statOf(userPath(file)));
  if (taken) {
    throw new UsageError(
      `${taken.file} exists already, and init never overwrites. Choose another directory.`,
    );
  }
  if (files.length === 0) {
    throw new UsageError(
      `${name}: no equations could be read. "odecheck verify ${name}" says why.`,
    );
  }
  for (const { file, text } of files) writeAtomically(userPath(file), text, true);
  print([
    ...files.map(({ file, claims }) => `Wrote ${file}, with ${counted(claims, "claim")}.`),
    `${
      counted(skipped.length, "passage")
    } skipped. Edit the studies, then check them with: odecheck verify ${folder}`,
  ]);
  return 0;
}

export function run(args: Arguments): number | Promise<number> {
  const [file] = args.operands;
  if (isManuscript(args.text("from") ?? "")) return draftInto(file, args.text("from")!);
  if (!/\.(?:ya?ml|json)$/i.test(file)) {
    throw new UsageError(`${file}: the name must end in .yaml, .yml or .json.`);
  }
  if (statOf(userPath(file))) {
    throw new UsageError(`${file} exists already, and init never overwrites. Choose another name.`);
  }
  writeAtomically(userPath(file), content(/\.json$/i.test(file), args.text("from")), true);
  print([`Wrote ${file}. Edit it, then check it with: odecheck verify ${file}`]);
  return 0;
}
