import process from "node:process";
import { checkReplaceable, userPath, writeAtomically } from "../../api/files/disk.ts";
import { prepareSource } from "../../api/files/source.ts";
import { figuresOf } from "../../api/files/source_figures.ts";
import { MARKER } from "../../figures/marker.ts";
import { toSvg } from "../../figures/svg.ts";
import { checkedIn, type Coverage, coverageOf } from "../../reports/coverage.ts";
import { markup } from "../../reports/html.ts";
import { reportPage, type Section, studySection } from "../../reports/page.ts";
import type { Arguments } from "../arguments.ts";
import { examineWithProgress } from "../examine_with_progress.ts";
import { Progress } from "../progress.ts";
import { forEachStudy } from "../study_operands.ts";
import { print, tell } from "../terminal.ts";
import { VERSION } from "../version.ts";

export async function run(args: Arguments): Promise<number> {
  const [out, maxSteps, progress] = [args.text("out")!, args.count("max-steps"), new Progress()];
  checkReplaceable(userPath(out), MARKER, args.has("force"));
  const studies: Section[] = [];
  const manuscripts: Coverage[] = [];
  const errors = await forEachStudy(
    args.operands,
    async (source, share) => {
      const prepared = prepareSource(source, maxSteps);
      const result = examineWithProgress(prepared, args, progress, share);
      const drawings: string[] = [];
      for (const { spec } of figuresOf(source, prepared)) drawings.push(await toSvg(spec));
      studies.push({
        result,
        section: studySection(prepared, result, drawings, studies.length),
      });
    },
    (name, manuscript) =>
      manuscripts.push(
        coverageOf(
          name,
          manuscript,
          studies.slice(studies.length - manuscript.studies.length).map(({ result }) => result),
        ),
      ),
  );
  progress.clear();
  if (studies.length + manuscripts.length === 0) return 2;
  const unchecked = manuscripts.filter((one) => checkedIn(one) === 0);
  for (const { name } of unchecked) tell(`${name}: nothing could be checked.`);
  const words = process.argv.slice(2).map((word) =>
    /^[\w./=-]+$/.test(word) ? word : JSON.stringify(word)
  );
  writeAtomically(
    userPath(out),
    reportPage(
      studies,
      markup`${VERSION} with <code>${["odecheck", ...words].join(" ")}</code>`,
      manuscripts,
    ),
  );
  print([out]);
  if (errors.length > 0) {
    tell(`The report leaves out ${errors.map(({ study }) => study).join(", ")}.`);
  }
  return errors.length + unchecked.length > 0 ? 2 : 0;
}
