// Measures how many slips odecheck reports in public papers. docs/accuracy.md has the method.
import { readManuscriptFile } from "../../api/files/manuscript_file.ts";
import { run } from "./command.ts";

await run(Deno.args, readManuscriptFile);
