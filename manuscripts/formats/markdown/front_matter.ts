// The YAML at the top of a Markdown file. Its keys are found by their lines, so that bad YAML loses nothing.

export interface FrontMatter {
  /** How many lines of the file it takes. */
  readonly length: number;
  /** The lines of the abstract, by their index in the file. */
  readonly abstract: ReadonlyMap<number, string>;
  /** Its text, in which macros may be defined. */
  readonly text: string;
  /** The files that go into LaTeX's preamble, by the index of the line that names each. */
  readonly preambles: readonly (readonly [number, string])[];
  /** The first format that it asks for. */
  readonly format?: string;
}

const BLOCK =
  /^\s*---[ \t]*\n(?=(?:[ \t]*(?:#.*)?\n){0,50}["']?[\w-]+["']?[ \t]*:)[^]*?\n(?:---|\.\.\.)[ \t]*(?=\n|$)/;

/** The lines of the values of some keys, at any depth, each with its index. */
function valuesOf(lines: readonly string[], keys: RegExp): [number, string][] {
  const found: [number, string][] = [];
  let indent: number | undefined;
  lines.forEach((line, k) => {
    const own = line.search(/\S|$/) + Number(/^\s*- /.test(line));
    if (indent !== undefined && (own > indent || !line.trim())) {
      return void found.push([k, line.trim()]);
    }
    const [, key, value] = /^\s*([\w-]+)\s*:\s*(?:[|>][-+\d]*)?(.*)$/.exec(line) ?? [];
    indent = key && keys.test(key) ? own : undefined;
    if (indent !== undefined && value) found.push([k, value]);
  });
  return found;
}

export function frontMatterOf(text: string): FrontMatter {
  const lines = (BLOCK.exec(text)?.[0].split("\n") ?? []).map((line) =>
    // Between double quotes YAML needs each backslash twice.
    /^\s*#/.test(line) ? "" : line.replace(/\\\\(?=[A-Za-z])/g, "\\")
  );
  return {
    length: lines.length,
    abstract: new Map(
      valuesOf(lines, /^abstract$/).map(([k, line]) => [k, line.replace(/^["']|["']$/g, "")]),
    ),
    text: lines.join("\n"),
    preambles: valuesOf(lines, /^(?:in_header|include-in-header|header-includes)$/).flatMap(
      ([k, line]) =>
        (line.match(/(?<![\w./-])[\w./-]+\.(?:tex|sty)\b/g) ?? []).map((path) =>
          [k, path] as const
        ),
    ),
    format: valuesOf(lines, /^(?:format|output)$/).find(([, line]) => line)?.[1],
  };
}
