import { readdirSync } from "node:fs";
import { basename, dirname } from "node:path";
import { additionsName, isAdditions } from "../../manuscripts/blocks.ts";
import { statOf, userPath } from "./disk.ts";

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    // A file may be readable in a folder that may not be listed.
    return [];
  }
}

/**
 * The corrections files beside a manuscript: `paper.odecheck.yaml` first, then `.yml`, then other
 * spellings, such as `paper.odecheck (1).yaml` from a second download.
 */
export function correctionsFiles(manuscript: string): string[] {
  const [usual, own] = [additionsName(manuscript), basename(manuscript)];
  const folder = manuscript.slice(0, -own.length);
  const starts = [basename(usual, ".yaml"), `${own}.odecheck`].map((one) => one.toLowerCase());
  const others = namesIn(dirname(userPath(manuscript)))
    .filter((name) =>
      isAdditions(name) && starts.some((start) => name.toLowerCase().startsWith(start))
    )
    .map((name) => folder + name);
  const short = usual.replace(/yaml$/, "yml");
  return [...new Set([usual, short, ...others])].filter((file) => statOf(userPath(file)));
}
