// Choices depend on a key and not on their order, so two versions of odecheck get the same slips
// wherever both check the same results.
import { createHash } from "node:crypto";

/** A number in [0, 1) that depends only on the key. */
export const seeded = (key: string): number =>
  createHash("sha256").update(key).digest().readUInt32BE() / 2 ** 32;

export const pick = <T>(items: readonly T[], key: string): T =>
  items[Math.floor(seeded(key) * items.length)];

export function shuffled<T>(items: readonly T[], keyOf: (item: T) => string): T[] {
  return items.map((item) => ({ item, rank: seeded(keyOf(item)) }))
    .sort((a, b) => a.rank - b.rank).map(({ item }) => item);
}
