const MAX_TRIES = 200;

/**
 * Follows the root of a step's equations from a zero step up to the whole one. `solve` refines
 * `guess` in place for a share of the step, and says whether it stayed on the branch.
 */
export function continueFromZero(guess: Float64Array, solve: (share: number) => boolean): boolean {
  const accepted = guess.slice();
  let reached = 0;
  let stride = 1 / 8;
  for (let tries = 0; tries < MAX_TRIES && stride > 1e-12; tries++) {
    const share = Math.min(1, reached + stride);
    guess.set(accepted);
    if (solve(share)) {
      if (share === 1) return true;
      accepted.set(guess);
      [reached, stride] = [share, Math.min(2 * stride, 1 / 8)];
    } else stride /= 4;
  }
  return false;
}
