// Runs odecheck beside its peers on the same work, checks that the answers agree, and prints ratios.
import { largePaper } from "./derivations/large_paper.ts";
import { join } from "node:path";
import type { StudyResult } from "../mod.ts";
import { writeLatex, writeWord } from "./long_documents.ts";
import { inProject, megabytes, odecheck, race, run, type Timed } from "./processes.ts";
import { writeChain, writeStudies } from "./small_studies.ts";
import { report, reportHead } from "./table.ts";

const scratch = Deno.makeTempDirSync();
const ours = (
  ...args: string[]
): string[] => [Deno.execPath(), "run", inProject("bench/peers/odecheck.ts"), ...args];
const MEMORY = /^(?:delay|fractional)$/;
const remembering = (
  ...args: string[]
): string[] => [Deno.execPath(), "run", inProject("bench/peers/memory.ts"), ...args];
const ownClock = ({ output }: Timed): number => JSON.parse(output).seconds;

/** The command of a peer, or nothing if it cannot be built or run here. */
function compiled(compiler: string, source: string): string[] | undefined {
  const program = join(scratch, source.replace(".", "-"));
  return run([compiler, "-O2", inProject(`bench/peers/${source}`), "-o", program, "-lm"]) &&
    [program];
}

function python(module: string, script: string): string[] | undefined {
  return run(["python3", "-c", `import ${module}`]) &&
    ["python3", inProject(`bench/peers/${script}`)];
}

const agree = (a: number, b: number, share = 1e-9): boolean =>
  Math.abs(a - b) <= share * Math.abs(a) + 1e-11;

function stepping(
  work: string,
  scheme: string,
  args: string[],
  peer: string[] | undefined,
  least: number,
  target: string,
): void {
  if (!peer) return report(work, "the peer is not installed", target);
  const [us, them] = race([(MEMORY.test(scheme) ? remembering : ours)(scheme, ...args), [
    ...peer,
    ...args,
  ]], ownClock);
  const [a, b] = [us, them].map(({ output }): number[] => JSON.parse(output).values);
  if (!a.every((value, i) => agree(value, b[i], scheme === "delay" ? 1e-6 : 1e-9))) {
    throw new Error(`${work}: ${a} and ${b} disagree`);
  }
  const ratio = them.seconds / us.seconds;
  report(work, `${ratio.toFixed(2)} times as fast`, target, ratio >= least);
}

function papers(): void {
  const [work, peer] = ["`verify` of the five papers, against SciPy", python("scipy", "papers.py")];
  if (peer) {
    // Both compute the papers that the peer knows.
    const theirs: Record<string, number[]> = JSON.parse(run(peer)!.output);
    const [us, them] = race([odecheck("verify", ...Object.keys(theirs)), peer]);
    const { studies }: { studies: StudyResult[] } = JSON.parse(
      run(odecheck("verify", "--json", ...Object.keys(theirs)))!.output,
    );
    for (const { id, checks } of studies) {
      const odd = checks.find(({ computed }) =>
        typeof computed === "number" && !theirs[id].some((x) => agree(computed, x))
      );
      if (odd) throw new Error(`SciPy does not find ${odd.computed} for ${id} ${odd.id}`);
    }
    const ratio = them.seconds / us.seconds;
    report(work, `${ratio.toFixed(2)} times as fast`, "2 times", ratio >= 2);
  } else report(work, "the peer is not installed", "2 times");
  const peak = megabytes(odecheck("verify"));
  report(
    "The same, peak memory",
    peak ? `${peak.toFixed(0)} MB` : "GNU time is not installed",
    "under 120 MB",
    peak ? peak < 120 : undefined,
  );
}

function growth(
  work: string,
  commands: string[][],
  most: number,
  secondsOf?: typeof ownClock,
): void {
  const [small, large] = race(commands, secondsOf);
  const ratio = large.seconds / small.seconds;
  report(work, `${ratio.toFixed(1)} times as long`, `at most ${most}`, ratio <= most);
}

function memoryGrowth(work: string, command: (steps: string) => string[], counts: string[]): void {
  const [few, many] = counts.map((steps) => megabytes(command(steps)));
  if (!few || !many) return report(work, "GNU time is not installed", "no growth");
  report(work, `${(many / few).toFixed(2)} times as much`, "no growth (1.1)", many / few <= 1.1);
}

try {
  reportHead();
  const [rk4, ftcs] = [["1e-5", "1e7"], ["1000", "1e5"]];
  stepping(
    "RK4, 1e7 steps, against Boost.odeint",
    "rk4",
    rk4,
    compiled("g++", "rk4_odeint.cpp"),
    1.5,
    "1.5 times",
  );
  stepping(
    "FTCS, 1,000 points, 1e5 steps, against NumPy",
    "ftcs",
    ftcs,
    python("numpy", "ftcs.py"),
    5,
    "5 times",
  );
  stepping("The same, against C", "ftcs", ftcs, compiled("gcc", "ftcs.c"), 1 / 1.5, "0.67 times");
  const dede = run(["Rscript", "-e", "library(deSolve)"]) &&
    ["Rscript", inProject("bench/peers/delay.R")];
  stepping(
    "A delay equation over 1,000 delays, against deSolve::dede",
    "delay",
    ["1000"],
    dede,
    2,
    "2 times",
  );
  stepping(
    "Fractional ABM, 5e4 steps, against C",
    "fractional",
    ["1e-3", "5e4"],
    compiled("gcc", "fractional.c"),
    2,
    "2 times",
  );
  growth(
    "Ten times the fractional steps (1e5 to 1e6)",
    ["1e5", "1e6"].map((steps) => remembering("fractional", "1e-3", steps)),
    20,
    ownClock,
  );
  papers();
  const studies = (count: number, rows?: number): string[] =>
    odecheck("verify", writeStudies(join(scratch, `${count}-${rows}`), count, rows));
  const thousand = studies(1000);
  growth("`verify` of 1,000 small studies, against one", [studies(1), thousand], 20);
  growth("Ten times the studies (100 to 1,000)", [studies(100), thousand], 12);
  growth(
    "Claims at a point, 100 variables against 10",
    [10, 100].map((n) => odecheck("verify", writeChain(join(scratch, `chain-${n}.json`), n))),
    4,
  );
  growth("Ten times the rows (2,000 to 20,000)", [studies(1, 2000), studies(1, 20_000)], 12);
  growth(
    "Ten times the steps (1e7 to 1e8)",
    [ours("rk4", ...rk4), ours("rk4", "1e-6", "1e8")],
    12,
    ownClock,
  );
  growth(
    "Ten times the grid points (1,000 to 10,000)",
    [ours("ftcs", "1000", "2e4"), ours("ftcs", "10000", "2e4")],
    12,
    ownClock,
  );
  growth(
    "The same, by Crank–Nicolson",
    ["1000", "10000"].map((points) => ours("crank-nicolson", points, "500")),
    12,
    ownClock,
  );
  growth(
    "A step as printed, against its hand-solved form",
    ["solved", "printed"].map((scheme) => ours(scheme, "1e-3", "2e7")),
    2,
    ownClock,
  );
  growth(
    "Ten times the text (200 to 2,000 pages of LaTeX)",
    [200, 2000].map((pages) =>
      odecheck("verify", writeLatex(join(scratch, `${pages}.tex`), pages))
    ),
    12,
  );
  growth(
    "300 pages of Word with 50 MB of pictures, against none",
    [0, 50].map((size) => odecheck("verify", writeWord(join(scratch, `${size}.docx`), 300, size))),
    2,
  );
  const [unjudged, judged] = [false, true].map((hasModel) => {
    const path = join(scratch, `classes-${hasModel}.tex`);
    Deno.writeTextFileSync(path, largePaper(hasModel));
    return path;
  });
  growth("The formulas of a paper with 15 classes, against only reading it", [
    odecheck("verify", unjudged),
    odecheck("verify", judged),
  ], 2);
  memoryGrowth(
    "Memory at ten times the steps (1e7 to 1e8)",
    (steps) => ours("rk4", "1e-6", steps),
    ["1e7", "1e8"],
  );
  const csv = (
    until: string,
  ): string[] => [
    "sh",
    "-c",
    '"$@" > /dev/null',
    "sh",
    ...odecheck("simulate", "sir-nsfd", "--scheme", "rk4", "--step", "1e-4", "--until", until),
  ];
  memoryGrowth("Memory of `simulate` at ten times the rows (1e6 to 1e7)", csv, ["100", "1000"]);
} finally {
  Deno.removeSync(scratch, { recursive: true });
}
