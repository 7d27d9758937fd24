import { signChange, zeroVector } from "../../numerics/vectors.ts";
import { assertEquals } from "../support/assert.ts";

Deno.test("a change of sign is found to the last digits: a smooth one soon, and a jump at all", () => {
  const cases = [
    [Math.cos, Math.PI / 2, 20],
    [(x) => Math.exp(20 * x) - 2, Math.LN2 / 20, 70],
    [(x) => x < 1.3 ? 1e-9 : -1, 1.3, 202],
    [(x) => Math.max(0, 0.7 - x), 0.7, 70],
  ];
  for (const [f, root, most] of cases) {
    let count = 0;
    const found = signChange(0, 2, (x) => (count++, f(x)));
    assertEquals(
      [Math.abs(found / root - 1) < 3e-15, count <= most],
      [true, true],
      `${f} ${count}`,
    );
  }
});

Deno.test("vectors from the slab start at zero, and none reaches into another", () => {
  const lengths = Array.from({ length: 600 }, (_, k) => 37 * k % 300);
  const vectors = lengths.map((length, k) => {
    const vector = zeroVector(length);
    assertEquals([...vector], Array(length).fill(0));
    return vector.fill(k + 1);
  });
  vectors.forEach((vector, k) => assertEquals([...vector], Array(lengths[k]).fill(k + 1)));
});
