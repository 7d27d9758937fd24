import { type Recorded, SECTIONS } from "./snapshot.ts";

/** Raise this, and migrate in `parseGolden`, if the layout ever changes. */
const GOLDEN_FORMAT = 1;

const VERDICTS = ["reproduced", "last-digit", "differs", "unverifiable"];

/** A golden file that cannot be used. The message says why. */
export class BadGolden extends Error {}

/** The text of a golden file: one value a line, in full precision. */
export function formatGolden(id: string, values: readonly Recorded[]): string {
  const sections = SECTIONS.map((section) => {
    const lines = values.filter((value) => value.section === section).map(
      ({ key, value, verdict }) => {
        const text = JSON.stringify(value);
        return `\n    ${JSON.stringify(key)}: ` +
          (verdict ? `{ "computed": ${text}, "verdict": "${verdict}" }` : text);
      },
    );
    return `  "${section}": {${lines.join(",")}\n  }`;
  });
  return `{\n  "format": ${GOLDEN_FORMAT},\n  "study": ${JSON.stringify(id)},\n` +
    `${sections.join(",\n")}\n}\n`;
}

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export function parseGolden(text: string): Recorded[] {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    throw new BadGolden(`is damaged: ${(error as Error).message}`);
  }
  if (!isRecord(data) || typeof data.format !== "number") {
    throw new BadGolden(`is damaged: it has no "format"`);
  }
  if (data.format !== GOLDEN_FORMAT) {
    throw new BadGolden(
      `has format ${data.format}, and this version of odecheck reads format ${GOLDEN_FORMAT}`,
    );
  }
  return SECTIONS.flatMap((section) => {
    const entries = data[section];
    if (!isRecord(entries)) throw new BadGolden(`is damaged: it has no "${section}"`);
    return Object.entries(entries).map(([key, entry]) => {
      const isCheck = section === "checks";
      const { computed: value, verdict } = isCheck && isRecord(entry)
        ? entry
        : { computed: entry, verdict: undefined };
      const isSound =
        (value === null || typeof value === "number" || (isCheck && typeof value === "string")) &&
        isCheck === VERDICTS.includes(verdict as string);
      if (!isSound) throw new BadGolden(`is damaged at ${JSON.stringify(key)}`);
      return { section, key, value, verdict } as Recorded;
    });
  });
}
