import process from "node:process";
import { plansOf, specOf } from "../../figures/figure.ts";
import { reportPage, studySection } from "../../reports/page.ts";
import { MARKER } from "../../figures/marker.ts";
import type { Arguments } from "../arguments.ts";
import { examineWithProgress } from "../examine_with_progress.ts";
import { checkReplaceable, userPath, writeAtomically } from "../../api/files/disk.ts";
import { forEachStudy } from "../study_operands.ts";
import { Progress } from "../progress.ts";
import { located, prepareSource } from "../../api/files/source.ts";
import { print, tell } from "../terminal.ts";
import { VERSION } from "../version.ts";

export async function run(args: Arguments): Promise<number> {
  const [out, maxSteps, progress] = [args.text("out")!, args.count("max-steps"), new Progress()];
  checkReplaceable(userPath(out), MARKER, args.has("force"));
  const studies: Parameters<typeof reportPage>[0][number][] = [];
  const errors = await forEachStudy(args.operands, async (source, share) => {
    const prepared = prepareSource(source, maxSteps);
    const result = examineWithProgress(prepared, args, progress, share);
    const specs = located(source, () => plansOf(prepared).map((plan) => specOf(prepared, plan)));
    studies.push({ result, section: await studySection(prepared, result, specs, studies.length) });
  });
  progress.clear();
  if (studies.length === 0) return 2;
  const words = process.argv.slice(2).map((word) =>
    /^[\w./=-]+$/.test(word) ? word : JSON.stringify(word)
  );
  writeAtomically(
    userPath(out),
    reportPage(studies, { version: VERSION, command: ["odecheck", ...words].join(" ") }),
  );
  print([out]);
  if (errors.length > 0) {
    tell(`The report leaves out ${errors.map(({ study }) => study).join(", ")}.`);
  }
  return errors.length > 0 ? 2 : 0;
}
