// Reads a PDF as far as its statements and models, and checks nothing. Argument: FILE.
import { blocksOfDocument } from "../../manuscripts/formats/list.ts";
import { systemsOf } from "../../manuscripts/models/systems.ts";
import { documentIndexOf } from "../../manuscripts/scopes/document_index.ts";
import { statementsOf } from "../../manuscripts/statements/read.ts";

const [name] = Deno.args;
const document = { name, bytes: Deno.readFileSync(name), include: Deno.readFileSync };
systemsOf(documentIndexOf(statementsOf(await blocksOfDocument(document))));
