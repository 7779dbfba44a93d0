/** Normal numbers that are the same on every run. */
export function seededNormal(seed) {
  let state = 1 + (Math.abs(seed) % 2147483646);
  const uniform = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  for (let i = 0; i < 4; i++) uniform();
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

/** The points with normal noise in each coordinate. */
export function noisy(points, sigma, seed = 1) {
  const normal = seededNormal(seed);
  return points.map((p) => p.map((x) => x + sigma * normal()));
}
