// Has pdf.js decode the pages of a PDF, and does nothing with them. Argument: FILE.
import { Decoder } from "../../manuscripts/formats/pdf/decode/pdfjs.ts";

const decoder = new Decoder();
const count = await decoder.open(Deno.readFileSync(Deno.args[0]));
for (let page = 0; page < count; page++) await decoder.page(page, () => {}).catch(() => {});
decoder.close();
