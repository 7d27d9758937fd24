// Exports each paper, example and standard problem, runs the result in its own language, and gives
// what that prints to `compare`. Arguments choose among the targets and the studies.
import { basename, join } from "node:path";
import { inProject } from "../bench/processes.ts";
import { row } from "../bench/table.ts";
import { openStudy } from "../cli/study_operands.ts";
import { TARGETS } from "../exports/export.ts";
import { papers } from "../reproductions/papers.ts";
import { STANDARD_PROBLEMS } from "../reproductions/standard_problems.ts";

/** The scripts allow 1e-9 in each step, and a run adds up the errors of many. */
const TOLERANCE = 1e-6;
const LACKS_BETA = inProject("tests/fixtures/exports/missing.yaml");
/** Values for the studies that have no initial ones. */
const SETTINGS: Readonly<Record<string, string>> = {
  "dengue.yaml": "S_h=99990 I_h=10 R_h=0 S_v=210000 I_v=0",
};

const program = (name: string): string => Deno.env.get(name.toUpperCase()) ?? name;
const RUNNERS: Readonly<Record<string, readonly [ending: string, ...command: string[]]>> = {
  python: ["py", program("python3")],
  r: ["R", program("Rscript")],
  matlab: ["m", program("octave"), "--quiet", "--no-window-system"],
  julia: ["jl", program("julia")],
  sbml: ["xml", program("python3"), inProject("tools/solve_sbml.py")],
};

const scratch = Deno.makeTempDirSync();

function run([command, ...args]: readonly string[]): { code: number; out: string; errors: string } {
  const { code, stdout, stderr } = new Deno.Command(command, { args, cwd: scratch }).outputSync();
  const [out, errors] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes));
  return { code, out, errors };
}

const odecheck = (...args: string[]): ReturnType<typeof run> =>
  run([
    Deno.execPath(),
    "run",
    "-q",
    "--allow-read",
    "--allow-write",
    inProject("cli/main.ts"),
    ...args,
  ]);

/** The error of one export as a share of its variables' sizes, or a word. Throws if it is wrong. */
async function tryExport(study: string, target: string): Promise<string> {
  const [ending, ...command] = RUNNERS[target];
  const file = `model.${ending}`;
  const set = (SETTINGS[basename(study)]?.split(" ") ?? []).flatMap((one) => ["--set", one]);
  const exported = odecheck("export", study, "--to", target, "--out", file, ...set);
  if (exported.code === 2 && exported.errors.includes("cannot be exported")) return "refused";
  if (exported.code !== 0) throw new Error(exported.errors);
  const { start } = (await openStudy(study)).problem;
  const solved = run([...command, file, ...target === "sbml" ? [`${start}`, `${start + 10}`] : []]);
  if (study === LACKS_BETA) {
    if (solved.code !== 0 && solved.errors.includes("No value for beta")) return "stops";
    throw new Error(`it did not stop for the missing value: ${solved.errors}`);
  }
  if (solved.code !== 0) throw new Error(solved.errors);
  Deno.writeTextFileSync(join(scratch, "run.csv"), solved.out);
  const compared = odecheck(
    "compare",
    study,
    "run.csv",
    "--json",
    "--tolerance",
    `${TOLERANCE}`,
    ...set,
  );
  if (compared.code !== 0) throw new Error(compared.out + compared.errors);
  const [{ relativeError, notes }] = JSON.parse(compared.out).runs;
  if (notes.some((note: string) => note.startsWith("Not compared"))) {
    throw new Error(notes.join(" "));
  }
  return relativeError?.toExponential(0) ?? "same iterates";
}

const studies = [
  ...papers.keys(),
  ...STANDARD_PROBLEMS.map(({ study }) => study.id!),
  ...["examples", "tests/fixtures/exports"].flatMap((folder) =>
    [...Deno.readDirSync(inProject(folder))].map(({ name }) => inProject(`${folder}/${name}`))
      .filter((path) => path.endsWith(".yaml")).sort()
  ),
];

/** Those that the arguments name, or else all. */
function chosen(all: readonly string[]): readonly string[] {
  const named = all.filter((one) => Deno.args.includes(basename(one)));
  return named.length > 0 ? named : all;
}

try {
  const targets = chosen(TARGETS);
  row("Study", ...targets);
  row(...["", ...targets].map(() => "---"));
  for (const study of chosen(studies)) {
    const cells = [];
    for (const target of targets) {
      cells.push(
        await tryExport(study, target).catch(({ message }) => {
          console.error(`${basename(study)} in ${target}: ${message}`);
          Deno.exitCode = 1;
          return "**failed**";
        }),
      );
    }
    row(basename(study), ...cells);
  }
} finally {
  Deno.removeSync(scratch, { recursive: true });
}
