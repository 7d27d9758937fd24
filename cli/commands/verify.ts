import { MARKER } from "../../figures/marker.ts";
import { type StudyResult, summarize } from "../../studies/check.ts";
import type { Arguments } from "../arguments.ts";
import { examineWithProgress } from "../examine_with_progress.ts";
import { checkReplaceable, userPath, writeAtomically } from "../../api/files/disk.ts";
import { forEachStudy } from "../study_operands.ts";
import { junitXml } from "../../reports/junit.ts";
import { markdownLines } from "../../reports/markdown.ts";
import { closingLines, studyLines } from "../../reports/verify_text.ts";
import { Progress } from "../progress.ts";
import { prepareSource } from "../../api/files/source.ts";
import { print, printJson } from "../terminal.ts";
import { UsageError } from "../../api/files/usage_error.ts";

export async function run(args: Arguments): Promise<number> {
  const [isJson, isMarkdown, maxSteps] = [
    args.has("json"),
    args.has("markdown"),
    args.count("max-steps"),
  ];
  if (isJson && isMarkdown) throw new UsageError("choose one of --json and --markdown.");
  const junit = args.has("junit") ? userPath(args.text("junit")!) : undefined;
  if (junit) checkReplaceable(junit, MARKER, args.has("force"));
  const [results, progress] = [[] as StudyResult[], new Progress()];
  const errors = await forEachStudy(args.operands, (source, share) => {
    const prepared = prepareSource(source, maxSteps);
    if (prepared.items.length === 0) {
      const place = source.place({ path: ["claims"], message: "", atKey: true });
      throw new UsageError(`${place}  the study has no claims, so there is nothing to verify.`);
    }
    results.push(examineWithProgress(prepared, args, progress, share));
    if (isJson) return;
    progress.clear();
    print((isMarkdown ? markdownLines : studyLines)(results.at(-1)!, args.has("all")));
  });
  progress.clear();
  if (isJson) {
    printJson({
      studies: results,
      summary: summarize(results.flatMap(({ checks }) => checks)),
      errors,
    });
  } else if (!isMarkdown && results.length > 0) print(closingLines(results, errors.length));
  if (junit) writeAtomically(junit, junitXml(results, errors));
  return errors.length > 0 ? 2 : results.every(({ ok }) => ok) ? 0 : 1;
}
