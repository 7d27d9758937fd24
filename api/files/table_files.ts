import { quote } from "../../expressions/suggest.ts";
import { LIMITS } from "../../studies/input_limits.ts";
import type { Issue } from "../../studies/issues.ts";
import type { Claim, Study } from "../../studies/study.ts";

/** A table in a file of its own. */
export interface TableFile {
  readonly name: string;
  readonly text: string;
}

/** Puts the text of each `table: { file }` in its place, and lists the files by claim. `read` throws the cause. */
export function withTableFiles(
  study: Study,
  read: (path: string) => TableFile,
): { study: Study; files: Map<number, TableFile>; issues: Issue[] } {
  const [files, issues] = [new Map<number, TableFile>(), [] as Issue[]];
  let total = 0;
  const claims = study.claims?.map((claim, i) => {
    if (typeof claim?.table !== "object") return claim;
    const file = claim.table.file.replaceAll("\\", "/");
    try {
      if (total > 4 * LIMITS.fileBytes) {
        throw new Error("the study's tables together are past the limit of 16 MB");
      }
      const found = read(file);
      total += found.text.length;
      files.set(i, found);
      return { ...claim, table: found.text };
    } catch (error) {
      issues.push({
        path: ["claims", i, "table", "file"],
        message: `cannot read ${quote(file)}: ${(error as Error).message}.`,
      });
    }
  });
  return { study: { ...study, claims: claims as Claim[] }, files, issues };
}
