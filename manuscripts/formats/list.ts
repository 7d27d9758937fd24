import { BadDocument, type Block, type Submission } from "../blocks.ts";

type Format = () => Promise<{ blocksIn: (document: Submission) => Block[] }>;

const markdown: Format = () => import("./markdown.ts");

/** By extension. Each is loaded only when it is needed, with its libraries. */
const FORMATS: Readonly<Record<string, Format | string>> = {
  tex: () => import("./latex.ts"),
  md: markdown,
  markdown,
  rmd: markdown,
  qmd: markdown,
  ipynb: () => import("./notebook.ts"),
  docx: () => import("./word.ts"),
  pdf: "a PDF cannot be checked, because its text loses minus signs and Greek letters. " +
    'Give the LaTeX, Word or Markdown file that it was made from, or copy its model into a study with "init".',
  doc: "this is Word's old format. Save it as .docx.",
};

const formatOf = (name: string): Format | string | undefined => {
  const extension = /\.(\w+)$/.exec(name)?.[1].toLowerCase() ?? "";
  return Object.hasOwn(FORMATS, extension) ? FORMATS[extension] : undefined;
};

/** Whether a file's name is that of a document, and not of a study. */
export const isManuscript = (name: string): boolean => formatOf(name) !== undefined;

export async function blocksOfDocument(document: Submission): Promise<Block[]> {
  const isPdf = new TextDecoder().decode(document.bytes.subarray(0, 5)) === "%PDF-";
  const format = isPdf
    ? FORMATS.pdf
    : formatOf(document.name) ?? "a manuscript is a .tex, .md, .Rmd, .qmd, .ipynb or .docx file.";
  if (typeof format === "string") throw new BadDocument(`${document.name}: ${format}`);
  return (await format()).blocksIn(document);
}
