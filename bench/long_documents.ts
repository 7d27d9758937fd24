import { strToU8, zipSync } from "fflate";

const PAGES_OF_CHAPTER = 10;
/** About a printed page. */
const PAGE = Array(6).fill(
  "The rate $β$ of contact is hard to measure, and in 2019 it was the subject of 12 surveys. "
    .repeat(5),
);

const FORMULAS = [
  "S' = Λ - β S I - μ S",
  "I' = β S I - (μ + γ) I",
];

/** The paragraphs of a thesis whose every chapter has a model, its values and results that hold. */
function paragraphsOf(pages: number): string[] {
  return Array.from({ length: pages / PAGES_OF_CHAPTER }, (_, k) => {
    const gamma = (90 + k) / 1000;
    const rate = `γ${String(k).replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)])}`;
    const rest = (0.02 + gamma) / 0.004;
    const point = [rest, (2 / rest - 0.02) / 0.004].map((value) => value.toPrecision(5));
    return [
      ...FORMULAS.map((formula) => `$${formula.replace("γ", rate)}$`),
      `We take $Λ = 2$, $β = 0.004$, $μ = 0.02$ and $${rate} = ${gamma.toFixed(3)}$.`,
      `So $R₀ = ${(100 / rest).toFixed(3)}$, and the endemic equilibrium is $(${
        point.join(", ")
      })$.`,
      ...Array(PAGES_OF_CHAPTER).fill(PAGE).flat(),
    ];
  }).flat();
}

export function writeLatex(path: string, pages: number): string {
  Deno.writeTextFileSync(path, paragraphsOf(pages).join("\n\n"));
  return path;
}

/** The same thesis as a Word file, with pictures that do not compress. */
export function writeWord(path: string, pages: number, megabytes: number): string {
  const body = paragraphsOf(pages).map((text) =>
    `<w:p>${
      text.split("$").map((part, k) =>
        k % 2
          ? `<m:oMath><m:r><m:t>${part}</m:t></m:r></m:oMath>`
          : `<w:r><w:t xml:space="preserve">${part}</w:t></w:r>`
      ).join("")
    }</w:p>`
  ).join("");
  const pictures = Array.from({ length: megabytes }, (_, k) => [
    `word/media/image${k}.png`,
    [new Uint8Array(2 ** 20).map(() => 256 * Math.random()), { level: 0 }],
  ]);
  const xml = `<w:document xmlns:w="urn:w" xmlns:m="urn:m"><w:body>${body}</w:body></w:document>`;
  Deno.writeFileSync(
    path,
    zipSync({ ...Object.fromEntries(pictures), "word/document.xml": strToU8(xml) }),
  );
  return path;
}
