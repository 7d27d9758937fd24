// Measures odecheck on public papers. docs/accuracy.md has the method.
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { ASIDE, asidePapers, openPapers, type Paper } from "./labels.ts";
import { type Outcome, outcomeOf } from "./outcome.ts";
import { printChanges, printReasons, printTable, type Scored } from "./report.ts";
import { score } from "./score.ts";

const USAGE =
  `deno task bench:papers FOLDER... [options]   check the documents at FOLDER/REPOSITORY/PATH
deno task bench:papers --from SAVED [options]  score saved outcomes again

  --only A,B       collections (corpus, pdfs, manuscripts, aside), names, or "labelled"
  --save SAVED     keep each outcome in this folder
  --against SAVED  list what was lost or changed since those outcomes
  --rows           a row for each open document
  --why            unread systems, and findings and queries outside the known mistakes`;

function refuse(message: string): never {
  console.error(message);
  Deno.exit(2);
}

function readArguments() {
  const [text, flag] = [{ type: "string" }, { type: "boolean" }] as const;
  const options = { from: text, only: text, save: text, against: text, rows: flag, why: flag };
  try {
    return parseArgs({ args: Deno.args, options, allowPositionals: true });
  } catch (error) {
    return refuse(`${(error as Error).message}\n\n${USAGE}`);
  }
}

function chosenPapers(only: string | undefined): Paper[] {
  const all = [...openPapers(), ...asidePapers()];
  if (only === undefined) return all;
  // A paper that is put aside cannot be picked out, or its row would be the total.
  const isMeant = (word: string, { collection, name, results }: Paper): boolean =>
    word === collection ||
    (collection !== ASIDE && (word === name || (word === "labelled" && results !== undefined)));
  const words = only.split(",");
  const unknown = words.find((word) => !all.some((paper) => isMeant(word, paper)));
  if (unknown !== undefined) refuse(`No collection or open document is called "${unknown}".`);
  return all.filter((paper) => words.some((word) => isMeant(word, paper)));
}

const savedFile = (folder: string, { collection, name }: Paper): string =>
  join(folder, collection === ASIDE ? ASIDE : "", `${name}.json`);

function savedOutcome(folder: string, paper: Paper): Outcome | undefined {
  const file = savedFile(folder, paper);
  return existsSync(file) ? JSON.parse(Deno.readTextFileSync(file)) : undefined;
}

function saveOutcome(folder: string, paper: Paper, outcome: Outcome): void {
  const file = savedFile(folder, paper);
  Deno.mkdirSync(dirname(file), { recursive: true });
  Deno.writeTextFileSync(`${file}.part`, JSON.stringify(outcome));
  Deno.renameSync(`${file}.part`, file);
}

async function newOutcome(folders: readonly string[], paper: Paper): Promise<Outcome | undefined> {
  const file = folders.map((folder) => join(folder, paper.repository, paper.path)).find(existsSync);
  return file === undefined ? undefined : await outcomeOf(file);
}

function noteMissing(missing: readonly Paper[], source: string): void {
  for (const [collection, own] of Map.groupBy(missing, ({ collection }) => collection)) {
    const names = collection === ASIDE || own.length > 10 ? [] : own.map(({ name }) => ` ${name}`);
    console.error(`Not in ${source}: ${own.length} of ${collection}${names.join(",")}`);
  }
}

function scored(paper: Paper, outcome: Outcome): Scored {
  return { paper, outcome, score: score(paper, outcome) };
}

const { positionals: folders, values: { from, only, save, against, rows, why } } = readArguments();
if (folders.length > 0 === (from !== undefined)) refuse(USAGE);

const all: Scored[] = [];
const missing: Paper[] = [];
for (const paper of chosenPapers(only)) {
  const outcome = from ? savedOutcome(from, paper) : await newOutcome(folders, paper);
  if (outcome && save) saveOutcome(save, paper, outcome);
  if (outcome) all.push(scored(paper, outcome));
  else missing.push(paper);
}
noteMissing(missing, from ?? folders.join(" or "));
if (all.length === 0) Deno.exit(2);

printTable(all, rows ?? false);
if (why) printReasons(all);
if (all.some(({ score }) => score.lost.length > 0)) Deno.exitCode = 1;
if (against) {
  const earlier = all.map(({ paper }) => savedOutcome(against, paper));
  noteMissing(all.filter((_, k) => !earlier[k]).map(({ paper }) => paper), against);
  const pairs = all.flatMap((now, k) =>
    earlier[k] ? [[scored(now.paper, earlier[k]), now] as const] : []
  );
  if (pairs.length === 0) Deno.exit(2);
  if (printChanges(pairs) > 0) Deno.exitCode = 1;
}
