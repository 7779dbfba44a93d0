/** Sizes past which input is refused, so that time and memory stay bounded. */
export const LIMITS = {
  fileBytes: 256 * 2 ** 20,
  points: 10_000_000,
  nesting: 64,
  curves: 1_000_000,
  spans: 200_000,
  degree: 64,
} as const;
