/** A piece of text that cannot be read, with the place in it and advice for the writer. */
export class TextError extends Error {
  readonly offset: number;
  readonly advice: string;

  constructor(cause: string, offset = 0, advice = "") {
    super(cause);
    this.offset = offset;
    this.advice = advice;
  }
}
