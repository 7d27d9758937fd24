// The options of the benchmark, and its run over the open documents.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import type { DraftedManuscript } from "../../manuscripts/manuscript.ts";
import { openPapers, type Paper } from "../papers/labels.ts";
import { type Trial, trialsOf } from "./measure.ts";
import { printIfMissed, printReasons, printShares } from "./report.ts";
import { shuffled } from "./seeded.ts";

/** These keep a run under four minutes. */
const DOCUMENTS = 80;
const SLIPS = 3;

const USAGE =
  `deno task bench:slips FOLDER... [options]   put slips into the documents at FOLDER/REPOSITORY/PATH

  --only A,B     collections (corpus, pdfs, manuscripts) or names of open documents
  --documents N  a seeded sample of N of them (default ${DOCUMENTS}, or all with --only)
  --slips N      at most N slips for each document (default ${SLIPS})
  --seed N       another sample (default 1)
  --why          each slip that is no finding, or that causes findings elsewhere`;

function refuse(message: string): never {
  console.error(message);
  Deno.exit(2);
}

function readArguments(args: string[]) {
  const [text, flag] = [{ type: "string" }, { type: "boolean" }] as const;
  const options = { only: text, documents: text, slips: text, seed: text, why: flag };
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    return refuse(`${(error as Error).message}\n\n${USAGE}`);
  }
}

function wholeNumber(option: string, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (!/^[1-9]\d*$/.test(text)) refuse(`--${option} needs a whole number above 0, not "${text}".`);
  return Number(text);
}

function namedPapers(only: string | undefined): Paper[] {
  const all = openPapers();
  if (only === undefined) return all;
  const isMeant = (word: string, { collection, name }: Paper): boolean =>
    word === collection || word === name;
  const words = only.split(",");
  const unknown = words.find((word) => !all.some((paper) => isMeant(word, paper)));
  if (unknown !== undefined) refuse(`No collection or open document is called "${unknown}".`);
  return all.filter((paper) => words.some((word) => isMeant(word, paper)));
}

export async function run(
  args: string[],
  read: (file: string) => Promise<DraftedManuscript>,
): Promise<void> {
  const { positionals: folders, values } = readArguments(args);
  if (folders.length === 0) refuse(USAGE);
  const count = wholeNumber("slips", values.slips) ?? SLIPS;
  const seed = wholeNumber("seed", values.seed) ?? 1;
  const papers = shuffled(namedPapers(values.only), ({ name }) => `${seed} ${name}`)
    .slice(0, wholeNumber("documents", values.documents) ?? (values.only ? Infinity : DOCUMENTS));

  const trials: Trial[] = [];
  let missing = 0;
  for (const { name, repository, path } of papers) {
    const file = folders.map((folder) => join(folder, repository, path)).find(existsSync);
    if (file === undefined) {
      missing++;
      continue;
    }
    try {
      const own = trialsOf(name, await read(file), count, seed);
      if (values.why) own.forEach(printIfMissed);
      trials.push(...own);
    } catch (error) {
      console.error(`${name} is left out: ${(error as Error).message}`);
    }
  }
  if (missing > 0) console.error(`Not in ${folders.join(" or ")}: ${missing} of ${papers.length}`);
  if (trials.length === 0) refuse("No result holds in these documents, so no slip was made.");
  printShares(trials);
  printReasons(trials);
}
