/** What kind of thing is wrong, for code that must tell. No code looks at a message's wording. */
export interface Fault {
  readonly code:
    | "unknown-name"
    | "delay-in-formula"
    | "no-initial-value"
    | "needs-key"
    | "unknown-scheme"
    | "unknown-label"
    | "bad-table"
    | "too-many-steps";
  /** The names or the keys that it is about. */
  readonly names?: readonly string[];
}

/** A piece of text that cannot be read, with the place in it and advice for the writer. */
export class TextError extends Error {
  readonly offset: number;
  readonly advice: string;
  readonly fault?: Fault;

  constructor(cause: string, offset = 0, advice = "", fault?: Fault) {
    super(cause);
    this.offset = offset;
    this.advice = advice;
    this.fault = fault;
  }
}
