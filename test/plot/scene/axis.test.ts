import fc from "fast-check";
import { expect, test } from "vitest";
import { makeAxis, makeLevelAxis, widestTick } from "../../../src/plot/scene/axis.ts";
import { scientific, typeset, wrap } from "../../../src/plot/scene/text.ts";
import { PLAIN } from "../../../src/plot/style/style.ts";

const texts = (axis) => axis.ticks.map(({ text }) => text).filter(Boolean);
const axisOver = (min, max, knee = undefined) => makeAxis({ label: "x", domain: [min, max], knee }, 300, 50);

/** Reads a number back as a person would. */
function read(text) {
  const [, sign, mantissa, power] = /^(−?)([\d.]*?)(?:×?10([⁻⁰¹²³⁴-⁹]+))?$/.exec(text);
  const exponent = [...(power ?? "⁰")].map((c) => (c === "⁻" ? "-" : "⁰¹²³⁴⁵⁶⁷⁸⁹".indexOf(c))).join("");
  return Number(`${sign && "-"}${mantissa || 1}e${exponent}`);
}

test("ticks are round and share their decimals", () => {
  expect(texts(axisOver(-0.25, 0.65))).toEqual(["−0.2", "0", "0.2", "0.4", "0.6"]);
  expect(texts(axisOver(0, 1.1e-13))).toEqual(["0", "2×10⁻¹⁴", "4×10⁻¹⁴", "6×10⁻¹⁴", "8×10⁻¹⁴", "10⁻¹³"]);
});

test("survey coordinates stay whole, and finer ones count from a round number", () => {
  expect(texts(axisOver(5400000, 5400300))[1]).toBe("5400050");
  const far = axisOver(-5e6 - 1.2e-3, -5e6 + 1.2e-3);
  expect(far.title).toBe("x + 5000000");
  expect(texts(far)).toEqual(["−0.0010", "−0.0005", "0", "0.0005", "0.0010"]);
});

test("a logarithmic axis names zero and powers of ten on both sides", () => {
  expect(texts(axisOver(-2, 150, 0.5))).toEqual(["−1", "0", "1", "10", "100"]);
});

test("on any axis the texts tell the truth and do not touch", () => {
  const exponents = fc.integer({ min: -40, max: 40 });
  const mantissas = fc.double({ min: 1, max: 10, noNaN: true });
  fc.assert(
    fc.property(exponents, mantissas, fc.integer({ min: -3, max: 11 }), mantissas, (power, size, away, start) => {
      const span = size * 10 ** power;
      const min = (away % 2 ? -1 : 1) * start * span * 10 ** away;
      const axis = makeLevelAxis({ label: "x", domain: [min, min + span] }, 600, 45);
      const [, sign, shift] = axis.title.split(" ");
      const origin = shift ? (sign === "+" ? -1 : 1) * read(shift) : 0;
      expect(axis.ticks.length).toBeGreaterThan(1);
      for (const { value, text } of axis.ticks) expect(Math.abs(origin + read(text) - value)).toBeLessThan(span / 200);
      expect(((axis.ticks[1].value - axis.ticks[0].value) / span) * 600).toBeGreaterThan(widestTick(axis));
    }),
  );
});

test("numbers are set with real minus signs and exponents", () => {
  expect([typeset(-0.01234), typeset(9.996e-5), typeset(0), scientific(-1e21, 3)]).toEqual([
    "−0.0123",
    "10⁻⁴",
    "0",
    "−10²¹",
  ]);
});

test("wrapping keeps every word and the width", () => {
  const title = "The quick brown fox jumps over the lazy dog";
  const lines = wrap(title, 120, PLAIN.measure);
  expect(lines.join(" ")).toBe(title);
  expect(Math.max(...lines.map((line) => PLAIN.measure(line)))).toBeLessThanOrEqual(120);
});
