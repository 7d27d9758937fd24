import { fileURLToPath } from "node:url";

const REPEATS = 7;

export const inProject = (path: string): string =>
  fileURLToPath(new URL(`../${path}`, import.meta.url));

/** The command line of our own CLI, with the permissions that its tasks have. */
export const odecheck = (...args: string[]): string[] => [
  Deno.execPath(),
  "run",
  "-q",
  "--allow-read",
  "--allow-env=NO_COLOR,INIT_CWD",
  inProject("cli/main.ts"),
  ...args,
];

export interface Timed {
  /** The time of the whole process. */
  readonly seconds: number;
  readonly output: string;
}

/** A paper with a mistake ends our command with 1, and one with nothing to check with 2. */
const isVerdict = (args: readonly string[], code: number): boolean =>
  args.includes("verify") && code <= 2;

/** Runs a command. Gives nothing if it is not installed, or fails. */
export function run(
  [command, ...args]: readonly string[],
): (Timed & { errors: string }) | undefined {
  try {
    const start = performance.now();
    const { code, stdout, stderr } = new Deno.Command(command, { args }).outputSync();
    const seconds = (performance.now() - start) / 1000;
    const [output, errors] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes));
    return code === 0 || isVerdict(args, code) ? { seconds, output, errors } : undefined;
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
  }
}

/**
 * The median run of each command. They take turns, so that a busy spell hits all alike, and a first
 * round fills the caches. `secondsOf` may read a program's own clock in place of the process's.
 */
export function race(
  commands: readonly (readonly string[])[],
  secondsOf = (timed: Timed): number => timed.seconds,
  repeats = REPEATS,
): Timed[] {
  const rounds = Array.from({ length: repeats + 1 }, () =>
    commands.map((command) => {
      const timed = run(command);
      if (!timed) throw new Error(`failed: ${command.join(" ")}`);
      return { ...timed, seconds: secondsOf(timed) };
    })).slice(1);
  return commands.map((_, k) =>
    rounds.map((round) => round[k]).sort((a, b) => a.seconds - b.seconds)[repeats >> 1]
  );
}

/** The peak resident memory of a command in MB, or nothing without GNU time. */
export function megabytes(command: readonly string[]): number | undefined {
  const timed = run(["time", "-f", "%M", ...command]);
  return timed && Number(timed.errors.trim().split("\n").at(-1)) * 1024 / 1e6;
}

/** The processor time of a command, in all its threads. Other work on the machine changes it little. */
export function cpuSeconds(command: readonly string[]): number {
  const { output } = run(["sh", "-c", '"$@" >/dev/null; times', "sh", ...command])!;
  return [...output.trim().split("\n").at(-1)!.matchAll(/(\d+)m([\d.]+)s/g)]
    .reduce((sum, [, minutes, seconds]) => sum + 60 * Number(minutes) + Number(seconds), 0);
}
