// Rebuilds the shapes that glyphs are compared with, from free fonts in TeX Live. Needs lualatex.
import { join } from "node:path";
import { FontCache } from "../manuscripts/formats/pdf/decode/fonts.ts";
import { PageInterpreter } from "../manuscripts/formats/pdf/decode/interpreter.ts";
import { MarkCollector } from "../manuscripts/formats/pdf/decode/marks.ts";
import { Decoder } from "../manuscripts/formats/pdf/decode/pdfjs.ts";
import { coverOf, packed } from "../manuscripts/formats/pdf/glyphs/shapes.ts";
import { SYMBOL_FONT } from "../manuscripts/formats/symbol_font.ts";
import { runChecked } from "./run_checked.ts";

const LATIN = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
const GREEK = "ΓΔΘΛΞΠΣΥΦΨΩαβγδεζηθικλμνξπρστυφχψωϵϑϕϱϖ";
const TEXT = "0123456789.,:;!?()[]{}/+=<>|%&#@*-–—‘’“”†‡§•°±×÷¼½¾ðÐþÞøæ¡¿ıˆ˜¯˙¨´`ˇﬁﬂﬀﬃ";
const SIGNS = "−∓⋅∗∘≤≥⩽⩾≠≈≃≅≡∼∝≪≫∈∉⊂⊆∪∩∀∃∅∞∂∇′→←↔⇒⇔↦⟨⟩‖∑∏∫√□■ℓℜ⋆\u20d7";

/** A character as it is typed, what it stands for, and its style. */
type Entry = readonly [string, string, string];

const plain = (text: string, style = "u"): Entry[] => [...text].map((one) => [one, one, style]);

/** Unicode's mathematical letters, some of which stand apart from their alphabet. */
function mathematical(
  letters: string,
  from: number,
  count: number,
  style: string,
  strays = "",
): Entry[] {
  const all = [
    ...Array.from({ length: count }, (_, k) => String.fromCodePoint(from + k)),
    ...strays,
  ];
  return [...letters].map((letter) => [
    (/[ϵϑϕϱϖ]/.test(letter) ? all.toReversed() : all).find((one) =>
      one.normalize("NFKC") === letter.normalize("NFKC") && !"𝛳𝜍".includes(one)
    )!,
    letter,
    style,
  ]);
}

const UPRIGHT = plain(LATIN + TEXT);
const SCRIPT = mathematical(LATIN.slice(0, 26), 0x1d49c, 26, "c", "ℬℰℱℋℐℒℳℛ");
const MATH = [
  ...UPRIGHT,
  ...plain(GREEK + SIGNS),
  ...mathematical(LATIN, 0x1d434, 52, "i", "ℎ"),
  ...mathematical(GREEK, 0x1d6e2, 58, "i"),
  ...SCRIPT,
];
const ITALIC = plain(LATIN + "0123456789", "i");
const SYMBOL = [...SYMBOL_FONT.keys()].flatMap((code): Entry[] =>
  (GREEK + SIGNS + TEXT).includes(SYMBOL_FONT[code] || " ")
    ? [[String.fromCharCode(code), SYMBOL_FONT[code], "u"]]
    : []
);

const FONTS: Readonly<Record<string, readonly Entry[]>> = {
  "[latinmodern-math.otf]": MATH,
  "[texgyretermes-math.otf]": MATH,
  "[STIXTwoMath-Regular.otf]": MATH,
  "[XCharter-Math.otf]": MATH,
  "[texgyrepagella-math.otf]": MATH,
  "[XITSMath-Regular.otf]": MATH.filter(([, text]) => !LATIN.includes(text)),
  "[texgyreheros-regular.otf]": UPRIGHT,
  "[texgyreheros-italic.otf]": ITALIC,
  "[texgyretermes-bold.otf]": UPRIGHT,
  "[texgyretermes-bolditalic.otf]": ITALIC,
  "[lmroman10-italic.otf]": ITALIC,
  "[lmmono10-regular.otf]": UPRIGHT,
  "[Caladea-Italic.ttf]": ITALIC,
  "[Caladea-Regular.ttf]": UPRIGHT,
  usyr: SYMBOL,
  cmsy10: plain(LATIN.slice(0, 26), "c"),
  txsy: plain(LATIN.slice(0, 26), "c"),
};

const entries = Object.values(FONTS).flat();
const lines = Object.entries(FONTS).flatMap(([font, own]) => [
  `\\font\\f="${font}" at 10pt \\f`,
  // One to a page, so that a character which a font lacks is noticed.
  ...own.map(([typed]) =>
    `\\shipout\\hbox{\\iffontchar\\f ${typed.codePointAt(0)} \\char${typed.codePointAt(0)} \\fi}`
  ),
]);
const folder = Deno.makeTempDirSync();
try {
  Deno.writeTextFileSync(
    join(folder, "shapes.tex"),
    ["\\documentclass{minimal}\\begin{document}", ...lines, "\\end{document}"].join("\n"),
  );
  runChecked(["lualatex", "-interaction=nonstopmode", "shapes.tex"], folder);
  const decoder = new Decoder();
  await decoder.open(Deno.readFileSync(join(folder, "shapes.pdf")));
  const [fontCache, shapes] = [new FontCache(decoder), [] as string[]];
  for (const [k, [, text, style]] of entries.entries()) {
    const collector = new MarkCollector();
    const interpreter = new PageInterpreter(fontCache, new Set(), collector);
    await decoder.page(k, (operators) => interpreter.run(operators));
    const { outline, ink } = collector.marks.glyphs[0]?.glyph ?? {};
    if (outline && ink) shapes.push(packed(text, style, coverOf(outline, ink), ink));
  }
  Deno.writeTextFileSync(
    "manuscripts/formats/pdf/glyphs/known_shapes.ts",
    `// Written by tools/glyph_shapes.ts, which names the fonts.\nexport const KNOWN_SHAPES: readonly string[] = ${
      JSON.stringify(shapes, null, 2).replace(/\n\]$/, ",\n]")
    };\n`,
  );
  console.log(`${shapes.length} shapes`);
} finally {
  Deno.removeSync(folder, { recursive: true });
}
