import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const CLI = ["run", "--quiet", "--allow-read", "--allow-write", join(ROOT, "cli/main.ts")];

export const DECAY = "model:\n  equations: { y: -y }\ninitial: { y: 1 }\n";

/** Runs a test in a new directory with some files, and a way to run the command there. */
export async function inFolder(files, test) {
  const folder = Deno.makeTempDirSync();
  const write = (name, content) => {
    Deno.mkdirSync(dirname(join(folder, name)), { recursive: true });
    Deno.writeFileSync(
      join(folder, name),
      typeof content === "string" ? new TextEncoder().encode(content) : content,
    );
  };
  const odecheck = (...args) => {
    const { code, stdout, stderr } = new Deno.Command(Deno.execPath(), {
      args: [...CLI, ...args],
      cwd: folder,
    }).outputSync();
    return { code, out: new TextDecoder().decode(stdout), err: new TextDecoder().decode(stderr) };
  };
  try {
    for (const [name, content] of Object.entries(files)) write(name, content);
    await test({
      odecheck,
      write,
      folder,
      read: (name) => Deno.readTextFileSync(join(folder, name)),
    });
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}
