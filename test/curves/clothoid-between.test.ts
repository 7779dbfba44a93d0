import fc from "fast-check";
import { expect, test } from "vitest";
import { spiral } from "../../src/index.ts";
import { near, range, refuses } from "../support/near.ts";

const { PI, cos, sin, atan2 } = Math;
const direction = (degrees) => [cos((degrees * PI) / 180), sin((degrees * PI) / 180)];
const radii = ({ startRadius, endRadius }) => [startRadius, endRadius];
const between = (min, max) => fc.double({ min, max, noNaN: true });
const lastHeading = (curve) => (atan2(curve.tangent(curve.length())[1], curve.tangent(curve.length())[0]) * 180) / PI;

test("every pair of headings is joined, without a needless turn", () => {
  const angles = [...range(35, (i) => 10 * i - 170), -179.9, 179.9, 1e-9, -1e-13];
  for (const heading of angles) {
    for (const endHeading of angles) {
      const link = spiral({ start: [0, 0], heading, end: [1, 0], endHeading });
      const length = link.length();
      near(link.end, [1, 0], 1e-13 * length);
      near(link.tangent(length), direction(endHeading), 1e-13);
      const [k0, k1] = radii(link).map((radius) => length / radius);
      near((k0 + k1) / 2, ((endHeading - heading) * PI) / 180, 1e-13);
      // The next solution has a further whole turn each way.
      expect(Math.abs(k1 - k0) / 2).toBeLessThan(17);
    }
  }
});

test("a known clothoid is found again, at any size and in map coordinates", () => {
  const far = fc.constantFrom([3, 4], [5e6, 4e6, 250]);
  fc.assert(
    fc.property(
      far,
      between(-720, 720),
      between(1, 1e4),
      between(-3, 3),
      between(-3, 3),
      (start, heading, length, a, b) => {
        const known = spiral({ start, heading, length, startRadius: length / a, endRadius: length / b });
        const again = spiral({ start, heading, end: known.end, endHeading: lastHeading(known) });
        const rounding = 1e-13 + (2e-15 * start[0]) / length;
        near(again.end, known.end, rounding * length);
        near(again.length() / length, 1, 10 * rounding);
        near(
          radii(again).map((radius) => length / radius),
          [a, b],
          30 * rounding,
        );
      },
    ),
    { numRuns: 300 },
  );
});

test("lines, circles and straight ends are exact", () => {
  for (const start of [
    [1, 2],
    [5e6, 4e6],
  ]) {
    const again = (known) => spiral({ start, heading: 33, end: known.end, endHeading: lastHeading(known) });
    const known = (more) => spiral({ start, heading: 33, length: 70, ...more });
    expect(radii(again(known({})))).toEqual([Infinity, Infinity]);
    expect(again(known({ endRadius: 90 })).startRadius).toBe(Infinity);
    expect(again(known({ startRadius: -90 })).endRadius).toBe(Infinity);
    const round = again(known({ startRadius: 20, endRadius: 20 }));
    expect(round.startRadius).toBe(round.endRadius);
    near(round.startRadius, 20, 1e-8);
  }
});

test("a heading straight back takes the side that turns less", () => {
  const link = (heading, endHeading) => spiral({ start: [0, 0], heading, end: [1, 0], endHeading });
  for (const back of [180, -180, 540]) {
    near(link(back, 90).length(), link(-179.999999, 90).length(), 1e-6);
    near(link(-90, back).length(), link(-90, 179.999999).length(), 1e-6);
    near(link(back, 180).end, [1, 0]);
  }
  refuses(() => link(180 - 1e-9, 1e-9 - 180), /almost straight back/);
});

test("ends that decide no clothoid are refused", () => {
  const ends = { start: [0, 0], end: [5, 1], endHeading: 10 };
  refuses(() => spiral({ ...ends, end: [0, 0] }), /not the start/);
  refuses(() => spiral({ ...ends, end: [5, 1, 1] }), /level/);
  refuses(() => spiral({ ...ends, length: 6 }), /length.*leave it out/);
  refuses(() => spiral({ ...ends, type: "bloss" }), /only a clothoid/);
  refuses(() => spiral({ ...ends, endHeading: undefined }), /endHeading/);
  refuses(() => spiral({ ...ends, end: undefined }), /spiral: end /);
});

test("no other clothoid turns less, left and right together, for headings within 120° of the chord", () => {
  // The heading at the share τ of the length is first + turn·τ + a·τ(τ − 1).
  const turning = (turn, a) =>
    Math.abs(a) <= Math.abs(turn) ? Math.abs(turn) : (a * a + turn * turn) / (2 * Math.abs(a));
  const shares = range(40, (i) => (i + 0.5) / 40);
  const angles = range(9, (i) => 30 * i - 120);
  for (const [heading, endHeading] of angles.flatMap((a) => angles.map((b) => [a, b]))) {
    const link = spiral({ start: [0, 0], heading, end: [1, 0], endHeading });
    const [k0, k1] = radii(link).map((radius) => link.length() / radius);
    const own = turning((k0 + k1) / 2, (k1 - k0) / 2);
    for (const turn of [-360, 0, 360].map((more) => ((endHeading - heading + more) * PI) / 180)) {
      const sum = (f, a) => shares.reduce((all, s) => all + f((heading * PI) / 180 + turn * s + a * s * (s - 1)), 0);
      const tried = range(301, (i) => 0.1 * i - 15.05).filter((a) => turning(turn, a) < own - 0.1);
      expect(tried.filter((a) => sum(sin, a) * sum(sin, a + 0.1) < 0 && sum(cos, a) > 0.1)).toEqual([]);
    }
  }
});
