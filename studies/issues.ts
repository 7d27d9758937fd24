import type { Bindings } from "../expressions/indices.ts";
import { type Fault, TextError } from "../expressions/text_error.ts";
import type { Parsed } from "../expressions/tree/parsed.ts";

/** The keys and indices that lead to a value in a study. */
export type Path = readonly (string | number)[];

/** One thing that is wrong with a study. */
export interface Issue {
  /** The keys and indices that lead to the value at fault. */
  readonly path: readonly (string | number)[];
  /** The cause and, where there is one, a suggestion. */
  readonly message: string;
  /** The place within a formula or a table. */
  readonly offset?: number;
  /** Whether the key is at fault, and not its value. */
  readonly atKey?: boolean;
}

/** Bad input. The message has a line for each issue. */
export class StudyError extends Error {
  /** Everything that was found wrong. */
  readonly issues: readonly Issue[];

  /** `place` says where an issue is; by default, by its path. */
  constructor(issues: readonly Issue[], place?: (issue: Issue) => string) {
    const where = place ?? (({ path }: Issue) => path.join(".") || "study");
    super([...new Set(issues.map((issue) => `${where(issue)}  ${issue.message}`))].join("\n"));
    this.name = "StudyError";
    this.issues = issues;
  }
}

/** A value as the study gives it, with its place. */
export interface Given<T = string | number | Parsed> {
  readonly value: T;
  readonly path: Path;
  /** For a table cell: where it starts in the table. */
  readonly offset?: number;
  /** For a formula that stands for each group: the values of its indices. */
  readonly bindings?: Bindings;
}

const faults = new WeakMap<Issue, Fault>();

/** The kind of an issue, where code must tell it. It is kept apart, since an `Issue` is public. */
export const faultOf = (issue: Issue): Fault | undefined => faults.get(issue);

export function withFault(issue: Issue, fault?: Fault): Issue {
  if (fault) faults.set(issue, fault);
  return issue;
}

const MAX_ISSUES = 100;

/** Collects what is wrong, so that one run reports it all. */
export class Issues {
  readonly list: Issue[] = [];
  /** Counts repeats as well, so that a caller can tell whether a step went wrong. */
  count = 0;
  readonly #seen = new Set<string>();

  add(at: Omit<Issue, "message">, message: string, fault?: Fault): undefined {
    this.count++;
    const key = `${at.path}\n${at.offset}\n${message}`;
    if (this.#seen.has(key)) return;
    this.#seen.add(key);
    this.list.push(
      withFault({ path: at.path, offset: at.offset, atKey: at.atKey, message }, fault),
    );
    if (this.list.length < MAX_ISSUES) return;
    throw new StudyError([...this.list, {
      ...this.list.at(-1)!,
      message: `stopped after ${MAX_ISSUES} errors.`,
    }]);
  }

  /** Hands over what was found, and starts afresh. */
  take(): Issue[] {
    this.count = 0;
    this.#seen.clear();
    return this.list.splice(0);
  }

  /** Runs a reader of text, and records its complaint if it has one. */
  attempt<T>(at: Omit<Given, "value">, context: string, read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof TextError)) throw error;
      const message = `${error.message}${context && ` ${context}`}. ${error.advice}`.trim();
      return this.add(
        { path: at.path, offset: (at.offset ?? 0) + error.offset },
        message,
        error.fault,
      );
    }
  }
}
