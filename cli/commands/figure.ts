import { figureById } from "../../figures/figure.ts";
import type { Arguments } from "../arguments.ts";
import { findStudy } from "../find_studies.ts";
import { located, prepareSource } from "../source.ts";
import { printJson } from "../terminal.ts";

export async function run(args: Arguments): Promise<number> {
  const [study, id] = args.operands;
  const source = await findStudy(study);
  const prepared = prepareSource(source, args.count("max-steps"));
  printJson(located(source, () => figureById(prepared, id)), 0);
  return 0;
}
