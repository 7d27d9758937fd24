import { parse, stringify } from "yaml";
import { hint, quote } from "../../expressions/suggest.ts";
import { papers } from "../../reproductions/papers.ts";
import type { Study } from "../../studies/study.ts";
import type { Arguments } from "../arguments.ts";
import { statOf, userPath, writeAtomically } from "../../api/files/disk.ts";
import { STARTER_STUDY } from "../starter_study.ts";
import { withoutEnvironment } from "../../api/files/environment.ts";
import { print } from "../terminal.ts";
import { UsageError } from "../../api/files/usage_error.ts";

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

export function run(args: Arguments): number {
  const [file] = args.operands;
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
