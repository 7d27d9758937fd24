import { plansOf, specOf } from "../../figures/figure.ts";
import type { Arguments } from "../arguments.ts";
import { figureWriter } from "../figure_files.ts";
import { forEachStudy } from "../study_operands.ts";
import { Progress } from "../progress.ts";
import { located, prepareSource } from "../../api/files/source.ts";
import { print } from "../terminal.ts";

export async function run(args: Arguments): Promise<number> {
  const [write, maxSteps, progress] = [figureWriter(args), args.count("max-steps"), new Progress()];
  const taken = new Set<string>();
  const errors = await forEachStudy(args.operands, async (source, share) => {
    const prepared = prepareSource(source, maxSteps);
    // A file may be called "...yaml", and two in different directories may share a name.
    const stem = prepared.id.replace(/^\.*$|[/\\]/g, "_");
    let folder = stem;
    for (let count = 2; taken.has(folder.toLowerCase()); count++) folder = `${stem}-${count}`;
    taken.add(folder.toLowerCase());
    const plans = plansOf(prepared);
    for (const [i, plan] of plans.entries()) {
      const show = prepared.problem.meter.onProgress = (): void =>
        progress.show(`${prepared.id}: ${plan.id}`, share(i / plans.length));
      show();
      const file = await write(
        `${folder}/${plan.id}`,
        located(source, () => specOf(prepared, plan)),
      );
      progress.clear();
      print([file]);
    }
  });
  return errors.length > 0 ? 2 : 0;
}
