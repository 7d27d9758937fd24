import { columns, wrapped } from "../reports/lines.ts";
import { type Command, COMMANDS } from "./command_list.ts";

const STUDY =
  "STUDY is a built-in id, a YAML or JSON file, a directory of them, or a TypeScript module " +
  "that exports a study by default. A module is code, and is run: name only one that you trust. " +
  "For verify and report it may also be a paper: PDF, LaTeX (also zipped), Word, Markdown, notebook or JATS, " +
  "or a directory of papers.";

export function overview(): string[] {
  return [
    "odecheck recomputes the numbers that a paper on differential equations prints.",
    "",
    "Usage: odecheck COMMAND [--help]",
    "",
    ...columns([...COMMANDS].map(([name, { summary }]) => [name, summary]), "  "),
    "",
    ...wrapped("", STUDY),
    "",
    ...wrapped(
      "",
      "Exit status: 0 all is as expected; 1 a number differs without an erratum, an erratum no longer differs, or a golden value moved; 2 bad input or usage.",
    ),
  ];
}

export function helpFor(name: string, { summary, operands, flags }: Command): string[] {
  const entries = Object.entries(flags).map(([flag, rest]) => ({
    usage: `--${flag} ${rest.value ?? ""}`.trim(),
    ...rest,
  }));
  const needed = entries.filter(({ required }) => required).map(({ usage }) => usage);
  const many = operands.includes("[STUDY…]") ? " Without one, all built-in papers." : "";
  return [
    summary,
    "",
    `Usage: odecheck ${[name, ...operands, ...needed, "[flags]"].join(" ")}`,
    "",
    ...columns(
      entries.map((
        { usage, help, repeats },
      ) => [usage, repeats ? `${help} (may be repeated)` : help]),
      "  ",
    ),
    ...operands.some((operand) => operand.includes("STUDY"))
      ? ["", ...wrapped("", STUDY + many)]
      : [],
  ];
}
