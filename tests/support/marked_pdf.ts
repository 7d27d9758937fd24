import { GIVEN, lines, MODEL, pdf } from "./pdf.ts";

/** The content of a page with one wrong value. */
export const SLIP_PAGE = lines(700, [
  ...MODEL,
  GIVEN,
  "The basic reproduction number is $R_0 = 3.366$.",
]);
export const SLIP_PDF = pdf(SLIP_PAGE);
