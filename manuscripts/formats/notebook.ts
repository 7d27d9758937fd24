import { isHtmlTable } from "../../studies/printed/html_table.ts";
import {
  BadDocument,
  type Block,
  checkLength,
  type Place,
  type Submission,
  textOf,
} from "../blocks.ts";
import { Macros } from "./latex_macros.ts";
import { markdownBlocks, withoutPictures } from "./markdown.ts";

type Json = Record<string, unknown> | undefined;

const listOf = (value: unknown): Json[] => Array.isArray(value) ? value : [];
const joinedText = (value: unknown): string =>
  [value].flat().filter((part) => typeof part === "string").join("").replace(/\r\n?/g, "\n");

/** The text cells of a notebook, and the tables in its saved output. Its code is not read. */
export function blocksIn({ name, bytes }: Submission): Block[] {
  const text = textOf(name, bytes);
  let notebook: Json;
  try {
    notebook = JSON.parse(text);
  } catch (error) {
    const cause = (error as Error).message.replace(/\s+/g, " ");
    throw new BadDocument(`${name}: the notebook is damaged: ${cause}.`);
  }
  const cells = notebook?.cells ?? listOf(notebook?.worksheets)[0]?.cells;
  if (!Array.isArray(cells)) {
    throw new BadDocument(`${name}: the notebook is damaged: it has no "cells".`);
  }
  const macros = new Macros();
  let characters = 0;
  return listOf(cells).flatMap((cell, k) => {
    const place = (): Place => ({ file: name, line: k + 1 });
    const read = (value: unknown): Block[] => {
      const own = withoutPictures(joinedText(value));
      checkLength(name, characters += own.length);
      return markdownBlocks(own, place, macros);
    };
    if (cell?.cell_type === "markdown") return read(cell.source);
    return listOf(cell?.outputs).flatMap((output) => {
      const data = output?.data as Json;
      const html = joinedText(data?.["text/html"]);
      const shown = isHtmlTable(html)
        ? html
        : data?.["text/markdown"] ?? data?.["text/latex"] ?? data?.["text/plain"] ?? output?.text;
      return read(shown).filter(({ kind }) => kind === "table");
    });
  });
}
