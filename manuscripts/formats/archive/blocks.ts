// LaTeX sources as Overleaf and arXiv hand them out.
import { least } from "../../../numerics/vectors.ts";
import { BadDocument, type Block, type Submission } from "../../blocks.ts";
import { blocksIn as latexBlocks } from "../latex/blocks.ts";
import { within } from "../latex/files.ts";
import { entriesOf } from "./entries.ts";

type Files = Map<string, Uint8Array | undefined>;

/** Windows and macOS ignore case, and macOS stores an accent apart from its letter. */
const folded = (path: string): string => path.normalize("NFC").toLowerCase();
const asciiOf = (path: string): string => folded(path).replace(/\P{ASCII}+/gu, "?");

/** Finds the stored path for one that a source names. */
function pathFinder(files: Files): (path: string) => string | undefined {
  const paths = [...files.keys()];
  const byFolded = new Map(paths.map((path) => [folded(path), path]));
  // A name in an old code page has lost its other letters, so it counts only if no other is like it.
  const byAscii = Map.groupBy(paths.filter((path) => path.includes("\ufffd")), asciiOf);
  return (path) => {
    const alike = byAscii.get(asciiOf(path));
    return files.has(path)
      ? path
      : byFolded.get(folded(path)) ?? (alike?.length === 1 ? alike[0] : undefined);
  };
}

/** The files that are whole documents, the likeliest paper first. */
function documentsAmong(files: Files): string[] {
  const texts = [...files].filter(([path]) => /\.(?:tex|ltx)$/i.test(path))
    .map(([path, bytes]) => ({
      path,
      text: new TextDecoder("latin1").decode(bytes).replace(/^[ \t]*%.*/gm, ""),
    }));
  const whole = texts.filter(({ text }) =>
    /\\document(?:class|style)/.test(text) &&
    !/\\documentclass\s*(?:\[[^\]]*\])?\{(?:standalone|subfiles)\}/.test(text)
  );
  const weight = ({ path, text }: (typeof texts)[number]): number =>
    (text.length + 10_000 * (text.match(/\\(?:input|include|subfile)\b/g)?.length ?? 0)) *
    (/(?:^|\/)(?:main|ms|paper|manuscript|thesis)\.tex$/i.test(path) ? 1000 : 1) /
    path.split("/").length;
  const main = least(whole.length > 0 ? whole : texts, (one) => -weight(one));
  return main ? [main, ...whole.filter((one) => one !== main)].map(({ path }) => path) : [];
}

export async function blocksIn(document: Submission): Promise<Block[]> {
  const { name } = document;
  const [files, unread] = [new Map() as Files, [] as Block[]];
  const list = (text: string, reason: string): number =>
    unread.push({ kind: "unread", text, reason, placeAt: () => ({ file: name, line: 1 }) });
  try {
    for (const [given, bytes] of await entriesOf(document)) {
      const path = within(given);
      if (path) files.set(path, bytes);
      else list(given, "Its path leads out of the archive, so it was not read.");
    }
  } catch (error) {
    if (error instanceof BadDocument) throw error;
    throw new BadDocument(
      `${name}: the archive is damaged: ${(error as Error).message.replace(/\.$/, "")}.`,
    );
  }
  const [main, ...others] = documentsAmong(files);
  if (!main) {
    throw new BadDocument(
      `${name}: the archive holds no LaTeX file. Unpack it, and name the paper itself.`,
    );
  }
  for (const other of others) {
    list(
      other,
      `It is another document, and only ${main} was read. Unpack the archive to check it.`,
    );
  }
  const stored = pathFinder(files);
  const include = (path: string): Uint8Array => {
    const found = stored(main.replace(/[^/]*$/, "") + path) ?? stored(path);
    const bytes = found && files.get(found);
    if (bytes) return bytes;
    throw new Error(found ? "it is too large to unpack" : "it is not in the archive");
  };
  return [...latexBlocks({ name: `${name}/${main}`, bytes: files.get(main)!, include }), ...unread];
}
