import { columns, wrapped } from "../../reports/lines.ts";
import { papers } from "../../reproductions/papers.ts";
import type { Arguments } from "../arguments.ts";
import { print, printJson } from "../terminal.ts";

export function run(args: Arguments): number {
  const listed = [...papers].map(([id, { title, source, figures = [] }]) => ({
    id,
    title: title!,
    source: source!,
    figures: figures.map(({ id, title }) => ({ id, title: title! })),
  }));
  if (args.has("json")) printJson(listed);
  else {
    print(listed.flatMap(({ id, title, source, figures }) => [
      { text: id, colour: "bold" as const },
      ...wrapped("  ", title),
      ...wrapped("  ", source),
      ...columns(figures.map((figure) => [figure.id, figure.title]), "    "),
      "",
    ]));
  }
  return 0;
}
