import { examine } from "../explanations/examine.ts";
import type { StudyResult } from "../studies/check.ts";
import type { Prepared } from "../studies/prepare.ts";
import type { Arguments } from "./arguments.ts";
import type { Progress } from "./progress.ts";

/** Judges a study as a command's flags ask, with its progress on the bar. */
export function examineWithProgress(
  prepared: Prepared,
  args: Arguments,
  progress: Progress,
  share: (within: number) => number,
): StudyResult {
  const onProgress = (task: string, within: number): void =>
    progress.show(`${prepared.id}: ${task}`, share(within));

  return examine(prepared, { explain: !args.has("no-explain"), onProgress });
}
