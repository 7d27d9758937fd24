/** Edits between two words, where swapping neighbours is one edit. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    rows[i] = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      rows[i][j] = Math.min(
        rows[i - 1][j] + 1,
        rows[i][j - 1] + 1,
        rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1),
        swapped ? rows[i - 2][j - 2] + 1 : Infinity,
      );
    }
  }
  return rows[a.length][b.length];
}

/** The choice that a mistyped word most likely meant, if one is close. */
export function closest(word: string, choices: Iterable<string>): string | undefined {
  if (word.length > 60) return undefined;
  let best: string | undefined;
  let least = word.length < 2 ? 1 : Math.max(1, Math.floor((word.length + 1) / 3)) + 1;
  for (const choice of choices) {
    if (Math.abs(choice.length - word.length) >= least) continue;
    const distance = editDistance(word.toLowerCase(), choice.toLowerCase());
    if (distance < least) [best, least] = [choice, distance];
  }
  return best;
}

/** The end of a message about an unknown word: a suggestion, or else the choices. */
export function hint(word: string, choices: Iterable<string>): string {
  const all = [...choices];
  const best = closest(word, all);
  if (best !== undefined) return ` Did you mean "${best}"?`;
  return all.length > 0 && all.length <= 30 ? ` Choose from: ${all.join(", ")}.` : "";
}

/** Users' text in quotes, cut short enough for one line of a message. */
export function quote(text: string): string {
  return `"${text.length > 48 ? `${text.slice(0, 45)}…` : text}"`;
}
