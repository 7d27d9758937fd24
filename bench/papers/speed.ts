// Times `verify` of published papers. The arguments are a folder that `bench:papers` takes, and
// perhaps the size of a sample.
import { PDFDocument } from "@cantoo/pdf-lib";
import { basename, join } from "node:path";
import { least } from "../../numerics/vectors.ts";
import { cpuSeconds, inProject, megabytes, odecheck, race, run } from "../processes.ts";
import { report, reportHead, row } from "../table.ts";
import { openPapers } from "./labels.ts";

const CONVERTED = "marcozardo/patterns/pipeline/From_text_to_Antimony/workdir/input_R";

const [folder, sample] = Deno.args;
if (!folder || Deno.args.length > 2 || (sample !== undefined && !/^[1-9]\d*$/.test(sample))) {
  console.error(
    "Name the folder that holds the documents of bench/papers/documents.json. " +
      "With a number after it, only so many PDFs are timed against decoding.",
  );
  Deno.exit(2);
}
const documents = openPapers().filter(({ collection }) => collection === "pdfs");
const pdfs = documents.map(({ repository, path }) => join(folder, repository, path));
const verify = (...args: string[]): string[] => odecheck("verify", ...args);

function atMost(work: string, ratio: number, most: number, unit = "as long"): void {
  const digits = most < 2 ? 2 : 1;
  report(work, `${ratio.toFixed(digits)} times ${unit}`, `at most ${most}`, ratio <= most);
}

/** The second command's time over the first's, by the medians of some runs. */
function ratioOf(commands: string[][], repeats: number): number {
  const [first, second] = race(commands, undefined, repeats);
  return second.seconds / first.seconds;
}

function againstDecoding(): void {
  const [decode, layOut] = ["decode", "lay_out"].map((
    peer,
  ) => [Deno.execPath(), "run", "--allow-read", inProject(`bench/peers/${peer}.ts`)]);
  const count = Math.min(pdfs.length, Number(sample ?? Infinity));
  const times = Array.from({ length: count }, (_, k) => pdfs[Math.floor(k * pdfs.length / count)])
    .map((name) => [decode, verify(), layOut].map((command) => cpuSeconds([...command, name])));
  const [whole, read] = [1, 2].map((k) =>
    times.map((own) => own[k] / own[0]).sort((a, b) => a - b)
  );
  atMost("A published PDF, against only decoding it: median", whole[count >> 1], 6);
  atMost("The same: worst", whole.at(-1)!, 15);
  row(
    "The same, read but not checked: median",
    `${read[count >> 1].toFixed(1)} times as long`,
    "",
    "",
  );
}

function slowestConverted(): void {
  const names = [...Deno.readDirSync(join(folder, CONVERTED))].map(({ name }) =>
    join(folder, CONVERTED, name)
  );
  const slowest = least(names, (name) => -run(verify(name))!.seconds);
  atMost(
    `The slowest of ${names.length} converted papers (${basename(slowest)}), against the example`,
    ratioOf([verify(inProject("examples/paper.tex")), verify(slowest)], 5),
    10,
  );
}

function cores(): void {
  const work = "60 PDFs on two cores, against one";
  // Left to itself, one job uses the other core too, for compiling and for collecting garbage.
  const [one, two] = ["0", "0,1"].map((list, k) =>
    run(["taskset", "-c", list, ...verify(...pdfs.slice(0, 60), "--jobs", `${k + 1}`)])
  );
  if (!one || !two) return report(work, "it needs two cores and taskset", "1.7 times");
  if (one.output !== two.output) throw new Error("The output differs with the number of cores.");
  const ratio = one.seconds / two.seconds;
  report(work, `${ratio.toFixed(2)} times as fast`, "1.7 times", ratio >= 1.7);
}

function memory(): void {
  const work = "Peak memory for 200 PDFs, against 20";
  const [few, many] = [20, 200].map((length) =>
    megabytes(verify(...Array.from({ length }, (_, k) => pdfs[k % 20])))
  );
  if (few && many) atMost(work, many / few, 1.2, "as much");
  else report(work, "GNU time is not installed", "at most 1.2");
}

async function pages(): Promise<void> {
  const at = documents.findIndex(({ pages = 0 }) => pages >= 30);
  const [paper, scratch] = [
    await PDFDocument.load(Deno.readFileSync(pdfs[at])),
    Deno.makeTempDirSync(),
  ];
  const commands: string[][] = [];
  for (const length of [30, 300]) {
    const [long, name] = [await PDFDocument.create(), join(scratch, `${length}.pdf`)];
    const copies = await long.copyPages(paper, Array.from({ length }, (_, k) => k % 30));
    for (const page of copies) long.addPage(page);
    Deno.writeFileSync(name, await long.save());
    commands.push(verify(name));
  }
  atMost("A PDF of 300 pages, against 30", ratioOf(commands, 3), 12);
  Deno.removeSync(scratch, { recursive: true });
}

reportHead();
againstDecoding();
for (const measure of sample ? [] : [slowestConverted, cores, memory, pages]) await measure();
