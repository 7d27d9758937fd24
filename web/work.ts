// The one record of the user's work. All that the page shows is derived from it, and it is all
// that the browser keeps.
import { additionsName, textOf } from "../manuscripts/blocks.ts";

/** A file as the user gave it. Its bytes never change, and its id stands for them. */
export interface KeptFile {
  readonly id: string;
  readonly name: string;
  /** A `reading` stands in for a manuscript whose file is lost, and holds what was read from it. */
  readonly role: "manuscript" | "reading" | "included" | "corrections" | "study" | "table";
  readonly bytes: Uint8Array;
}

/** The text that the user left in the editor. */
export interface Edit {
  readonly name: string;
  readonly text: string;
  readonly isSaved?: boolean;
  /** For a drafted study: its manuscript, which model it is of, and the draft that was edited. */
  readonly from?: string;
  readonly model?: string;
  readonly base?: string;
}

/** What the user typed in a field, whether or not it is a number. */
export interface TypedValue {
  /** The name of the corrections file that it belongs in. */
  readonly file: string;
  readonly key: string;
  readonly text: string;
  readonly isSaved?: boolean;
}

export interface Work {
  readonly files: readonly KeptFile[];
  readonly edits: readonly Edit[];
  readonly values: readonly TypedValue[];
}

export const NO_WORK: Work = { files: [], edits: [], values: [] };

export const newId = (): string => crypto.getRandomValues(new Uint32Array(3)).join("-");

export const isPaper = ({ role }: Pick<KeptFile, "role">): boolean =>
  role === "manuscript" || role === "reading";

/** The names of the papers and studies. */
export const titleOf = (files: readonly Pick<KeptFile, "name" | "role">[]): string =>
  files.filter((file) => isPaper(file) || file.role === "study").map(({ name }) => name).join(", ");

const texts = new WeakMap<Uint8Array, string>();

export function textIn({ name, bytes }: KeptFile): string {
  if (!texts.has(bytes)) texts.set(bytes, textOf(name, bytes));
  return texts.get(bytes)!;
}

export function withTypedValue(work: Work, paper: string, key: string, text: string): Work {
  const file = additionsName(paper);
  const others = work.values.filter((one) => one.file !== file || one.key !== key);
  return { ...work, values: [...others, { file, key, text }] };
}

/** Replaces an edit. Without `before` it adds one, and without `after` it removes one. */
export function withEdit(work: Work, before?: Edit, after?: Edit): Work {
  return {
    ...work,
    edits: [...work.edits.filter((one) => one !== before), ...after ? [after] : []],
  };
}

/** What the user typed and has not saved, by the names under which it would be saved. */
export function unsavedIn({ edits, values }: Pick<Work, "edits" | "values">): string[] {
  return [
    ...new Set([
      ...edits.filter(({ isSaved }) => !isSaved).map(({ name }) => name),
      ...values.filter(({ isSaved, text }) => !isSaved && text.trim() !== "").map(({ file, key }) =>
        `${key} in ${file}`
      ),
    ]),
  ];
}
