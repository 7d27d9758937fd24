/** A test, ready for `Deno.test` or any other runner. */
export interface StudyTest {
  /** What is tested, such as a study and one of its claims. */
  readonly name: string;
  /** Throws if the test fails. */
  readonly fn: () => void;
}

/** A test that fails with the lines that `faults` gives, if there are any. */
export function testOf(name: string, faults: () => readonly string[]): StudyTest {
  return {
    name,
    fn(): void {
      const lines = faults();
      if (lines.length > 0) throw new Error(lines.join("\n"));
    },
  };
}
