// What odecheck makes of one document, as plain JSON. Only the public interface is used, so that
// outcomes of different versions can be compared.
import { PDFDocument, type PDFPage } from "@cantoo/pdf-lib";
import {
  type Check,
  loadManuscript,
  type Place,
  type Query,
  type Study,
  verify,
} from "../../mod.ts";

export interface Position extends Partial<Pick<Place, "line" | "page">> {
  /** The centre of the box, in fractions of the page from its top left. */
  readonly centre?: readonly [number, number];
}

export type DraftedModel = Pick<Study, "model" | "parameters" | "initial" | "decimal">;
export type SavedCheck =
  & Position
  & Pick<Check, "label" | "printed" | "computed" | "verdict" | "reason" | "figure">;
export type SavedQuery = Position & Pick<Query, "text" | "figure">;

export interface Outcome {
  readonly models: readonly DraftedModel[];
  readonly checks: readonly SavedCheck[];
  readonly queries: readonly SavedQuery[];
  /** What was seen and not checked. */
  readonly skipped?: readonly Position[];
  /** Why the document could not be read or checked. */
  readonly error?: string;
}

/** Labels are made from pictures of the pages, so the crop and the rotation count. */
export function centreOf([x0, y0, x1, y1]: readonly number[], page: PDFPage): [number, number] {
  const { x, y, width, height } = page.getCropBox();
  let [across, down] = [((x0 + x1) / 2 - x) / width, 1 - ((y0 + y1) / 2 - y) / height];
  const turns = (page.getRotation().angle / 90) & 3;
  for (let turn = 0; turn < turns; turn++) [across, down] = [1 - down, across];
  return [across, down];
}

async function pagesOf(file: string): Promise<PDFPage[]> {
  return (await PDFDocument.load(Deno.readFileSync(file), { ignoreEncryption: true })).getPages();
}

/** Reads and checks a document. */
export async function outcomeOf(file: string): Promise<Outcome> {
  try {
    const { studies, queries, skipped } = await loadManuscript(file);
    const checks = studies.flatMap((study) => verify(study, { explain: false }).checks);
    const pages = [...checks, ...queries, ...skipped].some(({ box }) => box)
      ? await pagesOf(file)
      : [];
    const positionOf = ({ line, page, box }: Check | Place): Position =>
      page ? { page, centre: box && centreOf(box, pages[page - 1]) } : { line };
    return {
      models: studies.map(({ model, parameters, initial, decimal }) => ({
        model,
        parameters,
        initial,
        decimal,
      })),
      checks: checks.map((check) => {
        const { label, printed, computed, verdict, reason, figure } = check;
        return { ...positionOf(check), label, printed, computed, verdict, reason, figure };
      }),
      skipped: skipped.map(positionOf),
      queries: queries.map((query) => ({
        ...positionOf(query),
        text: query.text,
        figure: query.figure,
      })),
    };
  } catch (error) {
    return { models: [], checks: [], queries: [], error: String(error) };
  }
}
