// A study as the source of a TypeScript module, laid out as `deno fmt` would.
import type { Study } from "../studies/study.ts";

const LINE_WIDTH = 100;

const keyText = (key: string): string =>
  key === "__proto__"
    ? `["${key}"]`
    : /^[\p{L}_][\p{L}\d_]*$/u.test(key)
    ? key
    : JSON.stringify(key);

/** A table or a system keeps its lines, unless something in it would end a template or be run. */
function stringText(text: string, indent: string): string {
  const body = text.trimEnd();
  if (
    !body.includes("\n") || /`|\$\{|[^\P{C}\n]|^\s*$/mu.test(body) ||
    /(?<!\\)(?:\\\\)*\\$/.test(body)
  ) {
    return JSON.stringify(body.includes("\n") ? text : body);
  }
  return `${body.includes("\\") ? "String.raw" : ""}\`\n${body.replace(/^/gm, `${indent}  `)}\``;
}

/** `used` is the room that the key before it takes. */
function literal(value: unknown, indent: string, used = 0): string {
  if (typeof value === "string") return stringText(value, indent);
  if (typeof value !== "object" || value === null) return String(value);
  const inner = `${indent}  `;
  const items = Array.isArray(value)
    ? value.map((item) => literal(item, inner))
    : Object.entries(value).filter(([, item]) => item !== undefined).map(([key, item]) =>
      `${keyText(key)}: ${literal(item, inner, keyText(key).length + 2)}`
    );
  const [open, close] = Array.isArray(value) ? "[]" : "{}";
  const pad = Array.isArray(value) || items.length === 0 ? "" : " ";
  const flat = open + pad + items.join(", ") + pad + close;
  return !flat.includes("\n") && indent.length + used + flat.length < LINE_WIDTH
    ? flat
    : `${open}\n${items.map((item) => `${inner}${item},\n`).join("")}${indent}${close}`;
}

/** A module that exports a study: under a name, as those of this folder do, or else by default. */
export function moduleText(study: Study, name?: string): string {
  const body = literal(study, "", LINE_WIDTH);
  return name
    ? `import type { Study } from "../studies/study.ts";\n\nexport const ${name}: Study = ${body};\n`
    : `export default ${body};\n`;
}

/** The text of `list.ts` with one more module. */
export function listWith(list: string, name: string, file: string): string {
  return list.replace(/(?=\r?\n\r?\nexport const)/, `\nimport { ${name} } from "./${file}";`)
    .replace(/^\];/m, `  ${name},\n];`);
}
