// The witness shares no code with the product, so it has its own random numbers too.

/** Seeded draws. */
export class Draws {
  #state: number;

  constructor(seed: number) {
    this.#state = (Math.imul(seed + 1, 2654435761) >>> 0) % 2147483646 + 1;
    for (let k = 0; k < 5; k++) this.unit();
  }

  unit(): number {
    this.#state = this.#state * 48271 % 2147483647;
    return this.#state / 2147483647;
  }

  chance(share: number): boolean {
    return this.unit() < share;
  }

  of<T>(choices: readonly T[]): T {
    return choices[Math.floor(this.unit() * choices.length)];
  }

  /** Spread evenly in its logarithm, with three digits as a paper would give it. */
  between(low: number, high: number): number {
    return Number((low * (high / low) ** this.unit()).toPrecision(3));
  }
}
