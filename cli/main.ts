/**
 * The `odecheck` command.
 *
 * @module
 */
import process from "node:process";
import { hint, quote } from "../expressions/suggest.ts";
import { Arguments } from "./arguments.ts";
import { COMMANDS } from "./command_list.ts";
import { messageOf } from "./study_operands.ts";
import { helpFor, overview } from "./help.ts";
import { print, tell } from "./terminal.ts";
import { UsageError } from "../api/files/usage_error.ts";
import { VERSION } from "./version.ts";

// No trace is ever shown, and the readers throw thousands of errors at what they try in vain.
Error.stackTraceLimit = 0;

const isHelp = (word: string): boolean => word === "--help" || word === "-h";

async function main([name = "help", ...rest]: string[]): Promise<number> {
  if ([name, ...rest].some((word) => word === "--version" || word === "-V")) {
    print([`odecheck ${VERSION}`]);
    return 0;
  }
  if (name === "help" || isHelp(name)) {
    if (rest.length > 0) return main([rest[0], "--help"]);
    print(overview());
    return 0;
  }
  const command = COMMANDS.get(name);
  if (!command) {
    const choices = name.startsWith("-") ? ["--help", "--version"] : COMMANDS.keys();
    throw new UsageError(
      `unknown ${name.startsWith("-") ? "flag" : "command"} ${quote(name)}.${hint(name, choices)}`,
    );
  }
  if (rest.some(isHelp)) {
    print(helpFor(name, command));
    return 0;
  }
  // `deno task verify -- --json` passes the dashes on.
  const args = new Arguments(name, command, rest[0] === "--" ? rest.slice(1) : rest);
  return (await command.load()).run(args);
}

process.exitCode = await main(process.argv.slice(2)).catch((error: unknown) => {
  tell(messageOf(error));
  return 2;
});
