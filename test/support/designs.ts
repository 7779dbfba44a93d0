// Alignments of known design, and surveys of them, for the tests and the benchmark.
import { path, spiral } from "../../src/index.ts";

/** An element's length, and its curvature at the start and at the end. */
export type Piece = [length: number, from: number, to: number];

/** Numbers from 0 to 1 that are the same on every run. */
export function seededUniform(seed: number) {
  let state = 1 + (Math.abs(seed) % 2147483646);
  const next = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  for (let i = 0; i < 4; i++) next();
  return next;
}

export const kindOf = ([, from, to]: Piece) => (from !== to ? "spiral" : from === 0 ? "line" : "arc");

/** The pieces end to end, with no kink. */
export function laid(pieces: readonly Piece[], start = [0, 0], heading = 0) {
  return path(
    pieces.map(([length, from, to]) => {
      const member = spiral({ start, heading, length, startRadius: 1 / from, endRadius: 1 / to });
      [start, heading] = [member.end, heading + (((from + to) / 2) * length * 180) / Math.PI];
      return member;
    }),
  );
}

/** The head of a UIC 60 rail, in mm. */
export const RAIL: Piece[] = [
  [23.27, 0, 0],
  [16.77, 1 / 13, 1 / 13],
  [15.67, 1 / 80, 1 / 80],
  [21.03, 1 / 300, 1 / 300],
  [15.67, 1 / 80, 1 / 80],
  [16.77, 1 / 13, 1 / 13],
  [23.27, 0, 0],
];

/**
 * A road of at least this length, in metres: straights, and bends of 60 to 1,500 m that are bare, eased by clothoids,
 * compound or both. No element is so slight that a survey could miss it.
 */
export function randomRoad(least: number, seed: number): Piece[] {
  const random = seededUniform(seed);
  const between = (low: number, high: number) => low * (high / low) ** random();
  const pieces: Piece[] = [[between(80, 500), 0, 0]];
  for (let length = 0; length < least; length = pieces.reduce((sum, [each]) => sum + each, 0)) {
    const radius = between(60, 1500);
    const k = (random() < 0.5 ? 1 : -1) / radius;
    const arc = () => Math.min(radius * between(0.5, 1.2), between(200, 500));
    // A clothoid of length L shifts its arc by L² / 24R.
    const easing = () => Math.sqrt(24 * radius * between(0.2, 1));
    const bends: (() => Piece[])[] = [
      () => [[arc(), k, k]],
      () => [
        [easing(), 0, k],
        [arc(), k, k],
        [easing(), k, 0],
      ],
      () => [
        [arc(), k, k],
        [arc() / 2, 2 * k, 2 * k],
      ],
      () => [
        [easing(), 0, 2 * k],
        [arc(), 2 * k, 2 * k],
        [easing(), 2 * k, k],
        [arc(), k, k],
        [easing(), k, 0],
      ],
    ];
    pieces.push(...bends[[0, 0, 1, 1, 1, 1, 2, 3][Math.floor(8 * random())]](), [between(80, 500), 0, 0]);
  }
  return pieces;
}

/** Points at even steps, with each coordinate off by up to `error`. */
export function surveyed(curve: ReturnType<typeof laid>, count: number, error: number, seed = 1) {
  const random = seededUniform(seed);
  return curve
    .sample(count, { by: "distance" })
    .map(({ x, y }) => [x, y].map((value) => value + error * (2 * random() - 1)));
}
