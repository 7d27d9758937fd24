import { dirname, join } from "node:path";
import { quote } from "../../expressions/suggest.ts";
import { LIMITS } from "../../studies/input_limits.ts";
import type { Issue } from "../../studies/issues.ts";
import type { Claim, Study } from "../../studies/study.ts";
import { causeOf, pathWithin, readText } from "./disk.ts";

/** The table files of a study, by claim. */
export type TableFiles = Map<number, { name: string; text: string }>;

/** Puts the text of each `table: { file }` in its place. `name` is the study's path as it was given. */
export function withTableFiles(
  study: Study,
  path: string,
  name: string,
): { study: Study; files: TableFiles; issues: Issue[] } {
  const [files, issues]: [TableFiles, Issue[]] = [new Map(), []];
  let total = 0;
  const claims = study.claims?.map((claim, i) => {
    if (typeof claim?.table !== "object") return claim;
    const file = claim.table.file.replaceAll("\\", "/");
    try {
      if (total > 4 * LIMITS.fileBytes) {
        throw new Error("the study's tables together are past the limit of 16 MB");
      }
      const text = readText(
        pathWithin(
          dirname(path),
          file,
          "a table must lie in the study's own directory or below it",
        ),
      );
      total += text.length;
      files.set(i, { name: join(dirname(name), file), text });
      return { ...claim, table: text };
    } catch (error) {
      issues.push({
        path: ["claims", i, "table", "file"],
        message: `cannot read ${quote(file)}: ${causeOf(error)}.`,
      });
    }
  });
  return { study: { ...study, claims: claims as Claim[] }, files, issues };
}
