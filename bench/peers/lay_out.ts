// Reads a PDF into paragraphs, formulas and tables, and checks nothing. Argument: FILE.
import { blocksOfDocument } from "../../manuscripts/formats/list.ts";

const [name] = Deno.args;
await blocksOfDocument({ name, bytes: Deno.readFileSync(name), include: Deno.readFileSync });
