// Checks that imports run one way between the folders, and that only the outer ones do input or output.
import { dirname, join } from "node:path";

/** A folder may import from itself and from those before it. */
const LAYERS = [
  "numerics",
  "expressions",
  "models",
  "schemes",
  "analysis",
  "studies",
  "explanations",
  "reproductions",
  "lab",
  "figures",
  "cli",
  "api",
];

/** The specifiers that a source file imports, leaving out the examples in its comments. */
export function importsOf(text: string): string[] {
  return [...text.matchAll(/^(?! \*).*?(?:from |import\(|^import )"([^"\s]+)"/gm)].map((
    [, specifier],
  ) => specifier);
}

/** What is wrong with one source file, given by its path from the project's root. */
export function layerFaults(path: string, text: string): string[] {
  const rank = LAYERS.indexOf(path.split("/")[0]);
  const isInner = rank < LAYERS.indexOf("cli");
  const upward = importsOf(text).filter((specifier) => {
    if (!specifier.startsWith(".")) return isInner && specifier.startsWith("node:");
    const [folder] = join(dirname(path), specifier).split(/[/\\]/);
    return folder !== "deno.json" && !LAYERS.slice(0, rank + 1).includes(folder);
  });
  return [
    ...upward.map((specifier) => `${path} must not import ${specifier}`),
    ...isInner && /\b(?:Deno|console|process)\.\w/.test(text)
      ? [`${path} must not touch the system`]
      : [],
    ...path !== "expressions/emit.ts" && /\bnew Function\(|\beval\(/.test(text)
      ? [`${path} must not make code`]
      : [],
  ];
}

function filesIn(folder: string): string[] {
  return [...Deno.readDirSync(folder)].flatMap(({ name, isDirectory }) =>
    isDirectory ? filesIn(`${folder}/${name}`) : [`${folder}/${name}`]
  );
}

if (import.meta.main) {
  const files = LAYERS.flatMap(filesIn);
  const faults = files.flatMap((path) => layerFaults(path, Deno.readTextFileSync(path)));
  console.log(faults.join("\n") || `Imports run one way in ${files.length} files.`);
  Deno.exitCode = faults.length > 0 ? 1 : 0;
}
