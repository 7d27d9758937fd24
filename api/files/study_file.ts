import { basename, extname } from "node:path";
import { pathToFileURL } from "node:url";
import { checkShape } from "../../studies/yaml/check_shape.ts";
import { type Issue, StudyError } from "../../studies/issues.ts";
import { lineAndColumn, StudyText } from "../../studies/yaml/study_text.ts";
import { withoutEnvironment } from "./environment.ts";
import { causeOf, readText } from "./disk.ts";
import { located, type Source } from "./source.ts";
import { type TableFiles, withTableFiles } from "./table_files.ts";
import { UsageError } from "./usage_error.ts";

const isModule = (path: string): boolean => /\.m?[jt]s$/i.test(path);

function readStudyText(path: string, name: string): StudyText {
  let text: string;
  try {
    text = readText(path);
  } catch (error) {
    throw new UsageError(`${name}: cannot be read: ${causeOf(error)}.`);
  }
  return withoutEnvironment(() => new StudyText(text, /\.json$/i.test(path)));
}

async function importStudy(path: string, name: string): Promise<unknown> {
  let module: { default?: unknown };
  try {
    module = await import(pathToFileURL(path).href);
  } catch (error) {
    const isUnsupported = (error as { code?: string }).code === "ERR_UNKNOWN_FILE_EXTENSION";
    const cause = isUnsupported
      ? "this version of Node runs no TypeScript; use a .mjs module"
      : causeOf(error);
    throw new UsageError(`${name}: cannot be run: ${cause}.`);
  }
  if (module.default === undefined) {
    throw new UsageError(`${name}: the module must export a study by default.`);
  }
  return module.default;
}

/** Reads a YAML or JSON study, or runs a module that exports one. `name` is how messages call it. */
export async function readStudyFile(path: string, name: string): Promise<Source> {
  const text = isModule(path) ? undefined : readStudyText(path, name);
  let tables: TableFiles = new Map();
  const place = (issue: Issue): string => {
    const table = issue.path[2] === "table" && issue.offset !== undefined
      ? tables.get(issue.path[1] as number)
      : undefined;
    if (table) return `${table.name}:${lineAndColumn(table.text, issue.offset!)}`;
    if (!text) return `${name}: ${issue.path.join(".")}`;
    // An issue of the text itself has no path, only its offset.
    const at = issue.path.length === 0 && issue.offset !== undefined
      ? issue.offset
      : text.locate(issue);
    return `${name}:${lineAndColumn(text.text, at)}`;
  };
  const early = text?.issues.map(({ at, message }): Issue => ({ path: [], offset: at, message })) ??
    [];
  const data = text ? text.data : await importStudy(path, name);
  const shape = located({ place }, () => {
    try {
      if (data !== undefined) return checkShape(data);
    } catch (error) {
      if (!(error instanceof StudyError)) throw error;
      early.push(...error.issues);
    }
    throw new StudyError(early);
  });
  const id = shape.study.id ?? basename(path, extname(path));
  const { study, files, issues } = withTableFiles({ ...shape.study, id }, path, name);
  tables = files;
  return { study, path, place, issues: [...early, ...shape.issues, ...issues] };
}
