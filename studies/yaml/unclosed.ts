import { CST, Lexer } from "npm:yaml@2.9.1";

const CLOSERS: Readonly<Record<string, string>> = { "[": "]", "{": "}" };
const CLOSED_QUOTE = /^"(?:[^"\\]|\\.)*"$|^'(?:[^']|'')*'$/s;
/** Tokens that stand for no text. */
const MARKERS = [CST.DOCUMENT, CST.FLOW_END, CST.SCALAR];

/** The quote or bracket that was left open, if that explains the parser's first error. The parser notices it only lines later. */
export function unclosedIn(
  text: string,
  errorAt: number,
): { at: number; what: string } | undefined {
  const lineStart = (at: number): number => text.lastIndexOf("\n", at) + 1;
  const indentAt = (at: number): number => text.slice(lineStart(at), at + 1).search(/\S/);
  const brackets: number[] = [];
  let [end, isPlain] = [0, false];
  for (const token of new Lexer().lex(text)) {
    const [at, innermost, type] = [end, brackets.at(-1), isPlain ? null : CST.tokenType(token)];
    isPlain = token === CST.SCALAR;
    if (!MARKERS.includes(token)) end += token.length;
    if (at > errorAt && innermost === undefined) return undefined;
    if (type === "double-quoted-scalar" || type === "single-quoted-scalar") {
      // A quote that is left open may be ended by the next one, on a later line.
      const isRunOn = token.includes("\n") && (errorAt === at || errorAt === end);
      if (isRunOn || !CLOSED_QUOTE.test(token)) return { at, what: "quote" };
    } else if (type === "flow-seq-start" || type === "flow-map-start") brackets.push(at);
    else if (type === "flow-error-end") break;
    else if (innermost !== undefined && (type === "flow-seq-end" || type === "flow-map-end")) {
      const isOuter = at === lineStart(at) + indentAt(at) && indentAt(at) < indentAt(innermost);
      if (token !== CLOSERS[text[innermost]] || isOuter) break;
      brackets.pop();
    }
  }
  const at = brackets.at(-1);
  return at === undefined || at > errorAt ? undefined : { at, what: `"${text[at]}"` };
}
