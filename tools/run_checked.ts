/** Runs a command and returns what it prints. Throws, with all its output, if it fails. */
export function runChecked(
  [command, ...args]: readonly string[],
  cwd?: string,
  env: Record<string, string> = {},
): string {
  const { success, stdout, stderr } = new Deno.Command(command, {
    args,
    cwd,
    env: { NO_COLOR: "1", ...env },
  }).outputSync();
  const [output, errors] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes));
  if (!success) throw new Error(`${[command, ...args].join(" ")} failed:\n${output}${errors}`);
  return output;
}
