import { columns, wrapped } from "../../reports/lines.ts";
import { papers } from "../../reproductions/papers.ts";
import { STANDARD_PROBLEMS } from "../../reproductions/standard_problems.ts";
import type { Arguments } from "../arguments.ts";
import { print, printJson } from "../terminal.ts";

export function run(args: Arguments): number {
  const listed = [...papers].map(([id, { title = id, source = "", figures = [] }]) => ({
    id,
    title,
    source,
    figures: figures.map(({ id, title = "" }) => ({ id, title })),
  }));
  const problems = STANDARD_PROBLEMS.map(({ study: { id, title } }) => ({
    id: id!,
    title: title!,
  }));
  if (args.has("json")) printJson(args.has("problems") ? problems : listed);
  else {
    print([
      ...(args.has("problems") ? [] : listed).flatMap(({ id, title, source, figures }) => [
        { text: id, colour: "bold" as const },
        ...[title, source].filter(Boolean).flatMap((text) => wrapped("  ", text)),
        ...columns(figures.map((figure) => [figure.id, figure.title]), "    "),
        "",
      ]),
      { text: "Standard problems, to test a solver with export and compare", colour: "bold" },
      ...columns(problems.map(({ id, title }) => [id, title]), "  "),
    ]);
  }
  return 0;
}
