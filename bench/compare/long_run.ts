import { join } from "node:path";
import { megabytes, odecheck, race } from "../processes.ts";
import { report } from "../table.ts";

const ROWS = 1_000_000;
const STEP = 1e-4;

/** A run of the standard problem "sir" by Heun's scheme, written out by hand. */
function writeRun(path: string): void {
  const f = (
    [S, I, R]: number[],
  ): number[] => [0.94 - 0.01 * S - 0.015 * S * I, 0.015 * S * I - 0.1 * I, 0.09 * I - 0.01 * R];
  let [y, text] = [[90, 4, 0], "t,S,I,R\n"];
  for (let n = 0; n < ROWS; n++) {
    text += `${n * STEP},${y}\n`;
    const first = f(y);
    const second = f(y.map((value, i) => value + STEP * first[i]));
    y = y.map((value, i) => value + STEP / 2 * (first[i] + second[i]));
    if (text.length < 1 << 20 && n < ROWS - 1) continue;
    Deno.writeTextFileSync(path, text, { append: true });
    text = "";
  }
}

/** The time and memory for a million rows, beside a program that only reads their numbers. */
export function measureLongRun(): void {
  const folder = Deno.makeTempDirSync();
  try {
    const path = join(folder, "run.csv");
    writeRun(path);
    const ours = odecheck("compare", "sir", path);
    const reading =
      `Deno.readTextFileSync(Deno.args[0]).split("\\n").forEach((line) => line.split(",").map(Number))`;
    const [own, peer] = race([ours, [Deno.execPath(), "eval", reading, path]], undefined, 3);
    const times = `${own.seconds.toFixed(1)} s, ${
      (own.seconds / peer.seconds).toFixed(1)
    } times as long as splitting it into numbers`;
    report("A million rows of 17 digits", times, "5 s", own.seconds < 5);
    const memory = megabytes(ours);
    report(
      "Its memory",
      `${memory?.toFixed(0)} MB`,
      "300 MB",
      memory === undefined ? undefined : memory < 300,
    );
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}
