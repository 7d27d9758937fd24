// Generates study.schema.json from the validator.
import { toJsonSchema } from "@valibot/to-json-schema";
import { STUDY_SCHEMA } from "../studies/yaml/schema.ts";

export function jsonSchemaText(): string {
  const schema = toJsonSchema(STUDY_SCHEMA, {
    // A step function has no form in YAML or JSON.
    overrideSchema: ({ valibotSchema }) =>
      valibotSchema.type === "function" ? { not: {} } : undefined,
  });
  return `${JSON.stringify({ ...schema, title: "An odecheck study" }, null, 2)}\n`;
}

if (import.meta.main) Deno.writeTextFileSync("study.schema.json", jsonSchemaText());
