import process from "node:process";

/** An environment variable. Under Deno, one that may not be read counts as unset, with no prompt. */
export function environment(variable: string): string | undefined {
  const permission = globalThis.Deno?.permissions.querySync({ name: "env", variable });
  return permission && permission.state !== "granted" ? undefined : process.env[variable];
}

/** For the YAML parser, which looks up debugging variables at every token: slow, and not allowed. */
export function withoutEnvironment<T>(run: () => T): T {
  const { env } = process;
  process.env = {};
  try {
    return run();
  } finally {
    process.env = env;
  }
}
