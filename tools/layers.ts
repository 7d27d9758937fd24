// Checks that imports run one way between folders and files, and that only the outer folders do input or output.

import { dirname, join } from "node:path/posix";

/** A folder may import from itself and from those before it. The fronts share the last place. */
const LAYERS = [
  "numerics",
  "expressions",
  "models",
  "schemes",
  "analysis",
  "studies",
  "explanations",
  "manuscripts",
  "reproductions",
  "comparison",
  "exports",
  "lab",
  "figures",
  "reports",
  "api",
];
const FRONTS = ["cli", "web"];

/** The specifiers that a source file imports, leaving out the examples in its comments. */
export function importsOf(text: string): string[] {
  return [...text.matchAll(/^(?! \*).*?(?:from |import\(|^import )"([^"\s]+)"/gm)].map((
    [, specifier],
  ) => specifier);
}

/** What is wrong with one source file, given by its path from the project's root. */
export function layerFaults(path: string, text: string): string[] {
  const [own] = path.split("/");
  const allowed = FRONTS.includes(own)
    ? [...LAYERS, own]
    : LAYERS.slice(0, LAYERS.indexOf(own) + 1);
  const isInner = !allowed.includes("api");
  const upward = importsOf(text).filter((specifier) => {
    if (!specifier.startsWith(".")) return isInner && specifier.startsWith("node:");
    const [folder] = join(dirname(path), specifier).split("/");
    return folder !== "deno.json" && !allowed.includes(folder);
  });
  return [
    ...upward.map((specifier) => `${path} must not import ${specifier}`),
    ...isInner && /\b(?:Deno|console|process|Buffer)\.\w/.test(text)
      ? [`${path} must not touch the system`]
      : [],
    ...path !== "expressions/emit.ts" && /\bnew Function\(|\beval\(/.test(text)
      ? [`${path} must not make code`]
      : [],
  ];
}

/** The circles among the imports of some files, given by path with their texts. Types count too. */
export function circles(texts: ReadonlyMap<string, string>): string[] {
  const [found, done] = [[] as string[], new Set<string>()];
  const visit = (path: string, trail: string[]): void => {
    if (trail.includes(path)) {
      found.push(`a circle: ${[...trail.slice(trail.indexOf(path)), path].join(" → ")}`);
    }
    if (done.has(path)) return;
    done.add(path);
    for (const specifier of importsOf(texts.get(path) ?? "")) {
      visit(join(dirname(path), specifier), [...trail, path]);
    }
  };
  for (const path of texts.keys()) visit(path, []);
  return found;
}

function filesIn(folder: string): string[] {
  return [...Deno.readDirSync(folder)].flatMap(({ name, isDirectory }) =>
    isDirectory ? filesIn(`${folder}/${name}`) : [`${folder}/${name}`]
  );
}

if (import.meta.main) {
  const files = [...LAYERS, ...FRONTS].flatMap(filesIn);
  const texts = new Map(files.map((path) => [path, Deno.readTextFileSync(path)]));
  const faults = [
    ...[...texts].flatMap(([path, text]) => layerFaults(path, text)),
    ...circles(texts),
  ];
  console.log(faults.join("\n") || `Imports run one way in ${files.length} files.`);
  Deno.exitCode = faults.length > 0 ? 1 : 0;
}
