import { oncePerText } from "../../../../numerics/memo.ts";
import { least } from "../../../../numerics/vectors.ts";
import { UNKNOWN } from "../../../blocks.ts";
import { type Atom, changed, Plane } from "../glyphs/atoms.ts";
import { holdsCentre, hull, midX, midY } from "../geometry.ts";

const pairs = (list: string): Readonly<Record<string, string>> =>
  Object.fromEntries(
    list.split(" ").flatMap(([mark, ...spellings]) => spellings.map((one) => [one, mark])),
  );

/** The combining mark of each glyph that is an accent wherever it stands above a letter. */
const ACCENTS = pairs(
  "\u0302ˆ^ \u0303˜ \u0304¯\u0305 \u0307˙ \u0308¨ \u0301´ \u0300` \u030cˇ \u0306˘ \u030a˚",
);
/** Signs that serve as accents when they stand close. */
const STAND_INS = pairs("\u0307.⋅•\ufffd \u0304−–- \u0303∼ \u20d7→");
const NEGATED: Readonly<Record<string, string>> = { "=": "≠", "∈": "∉", "≡": "≢" };

const accentOf = (text: string): string | undefined =>
  ACCENTS[text] ?? (text >= "\u0300" && /^\p{Mn}$/u.test(text) ? text : undefined);
const mayBeMark = oncePerText((text) =>
  text === "/" || (accentOf(text) ?? STAND_INS[text]) !== undefined
);

/** TeX makes a long arrow, and ↦, of a short one and a stroke that overlaps it. */
function joinArrows(plane: Plane<Atom>, atoms: readonly Atom[]): void {
  for (const arrow of atoms.filter(({ text }) => text === "→" || text === "⇒")) {
    const strokes = plane.near({ ...arrow, x1: arrow.x0 }).filter((other) =>
      (other.text === "7" && other.x1 === other.x0 ||
        /^[−=⇐]$/.test(other.text) && other.x1 > arrow.x0 + 0.08 * arrow.size) &&
      Math.abs(other.base - arrow.base) < 0.05 * arrow.size
    );
    if (strokes.length === 0) continue;
    plane.replace([arrow, ...strokes], changed(arrow, { x0: hull(strokes).x0 }));
  }
}

/** Puts accents on their letters, and a stroke through its sign. */
export function withAccents(atoms: readonly Atom[]): Atom[] {
  const plane = new Plane(atoms);
  joinArrows(plane, atoms);
  // Of two accents on one letter, the lower comes first.
  for (
    const mark of atoms.filter(({ text }) => mayBeMark(text)).sort((a, b) => b.ink.y1 - a.ink.y1)
  ) {
    const { text, ink, size } = mark;
    if (text === "/" || text === "\u0338") {
      const sign = plane.near(ink).find((other) =>
        /[=∈≡<>≤≥⊂∼]/.test(other.text) && holdsCentre(other.ink, ink)
      );
      if (sign) plane.replace([mark, sign], changed(sign, { text: NEGATED[sign.text] ?? UNKNOWN }));
      if (sign || text === "/") continue;
    }
    const own = accentOf(text);
    const letter = least(
      plane.near(ink, 0.4 * size).filter((other) =>
        midY(ink) < other.ink.y0 + (own ? 0.15 * size : 0) &&
        midX(ink) > other.ink.x0 - 0.05 * size && midX(ink) < other.ink.x1 + 0.15 * size &&
        other !== mark && /^\p{L}$/u.test(other.text) && !ACCENTS[other.text] &&
        other.ink.y0 - ink.y1 < (own ? 0.4 : 0.2) * other.size &&
        (own ||
          (other.size > 0.9 * size && midX(ink) < other.ink.x1 - 0.05 * size &&
            ink.y1 - ink.y0 < 0.3 * size))
      ),
      (other) => Math.abs(midX(other.ink) - midX(ink) + 0.05 * size),
    );
    if (!letter) continue;
    const accent = text === UNKNOWN ? UNKNOWN : (letter.accent ?? "") + (own ?? STAND_INS[text]);
    plane.replace(
      [mark, letter],
      changed(letter, {
        text: accent === UNKNOWN ? UNKNOWN : letter.text.replace("ı", "i"),
        accent: accent === UNKNOWN ? undefined : accent.replace("\u0307\u0307", "\u0308"),
        y0: Math.min(letter.y0, ink.y0),
        ink: { ...letter.ink, y0: ink.y0 },
      }),
    );
  }
  return plane.all;
}
