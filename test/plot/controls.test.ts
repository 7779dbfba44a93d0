import { expect, test } from "vitest";
import { CurveError, choice, handle, handles, toggle } from "../../src/index.ts";
import { grips } from "../../src/plot/live/grips.ts";

test("outside a page each control is its starting value", () => {
  expect(handle("p", [1, 2])).toEqual([1, 2]);
  expect(handles("net", [{ x: 1, y: 2 }, { x: 1, y: 2, z: 0 }, Float64Array.of(4, 5, 6)])).toEqual([
    [1, 2],
    [1, 2, 0],
    [4, 5, 6],
  ]);
  expect([choice("a", ["x", "y"]), choice("b", [2, 0], { value: 0 }), choice("c", [Math.sin])]).toEqual([
    "x",
    0,
    Math.sin,
  ]);
  expect([toggle("a"), toggle("b", true)]).toEqual([false, true]);
});

test("a handle is a copy, and has no grip outside a page", () => {
  const given = [1, 2];
  const point = handle("p", given);
  expect([point === given, grips.has(point)]).toEqual([false, false]);
});

test.each([
  [() => handle([1, 2]), /handle: label is \[1, 2\]; give a string/],
  [() => handle("p", [1, NaN]), /handle "p": point is/],
  [() => handle("p", [[1, 2]]), /handle "p": point is/],
  [() => handles("net", []), /at least 1 point/],
  [() => handles("net", [1, 2]), /handles "net": points\[0\] is 1/],
  [() => choice("c", []), /at least one/],
  [() => choice("c", "ab"), /options is "ab"/],
  [() => choice("c", [2, 3], { value: 4 }), /value is 4; give one of \[2, 3\]/],
  [() => choice("c", [2, 3], 3), /give \{ value: 3 \}/],
  [() => choice("c", [2, 3], { default: 3 }), /no option "default"/],
  [() => toggle("t", 1), /toggle "t": value is 1; give true or false/],
])("%s is refused", (call, message) => {
  expect(call).toThrow(CurveError);
  expect(call).toThrow(message);
});
