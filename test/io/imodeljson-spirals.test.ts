import * as itwin from "@itwin/core-geometry";
import { describe, expect, test } from "vitest";
import { DIRECT_FORMS } from "../../src/curves/kinds/direct-forms.ts";
import { directSpiral } from "../../src/curves/kinds/direct-spiral.ts";
import * as cs from "../../src/index.ts";
import { near, range, refuses } from "../support/near.ts";

const DIRECT = Object.keys(DIRECT_FORMS);
const read = (json) => cs.parse(JSON.stringify(json), "imodeljson");
const theirs = (json) => itwin.IModelJson.Reader.parse(structuredClone(json));
const entity = (more) => ({
  transitionSpiral: { origin: [1, 2, 3], startRadius: 0, endRadius: 300, startBearing: 0, length: 100, ...more },
});
const ours = (more) => read(entity(more)).members[0];

function expectSame(curve, peer, tol = 1e-7) {
  near(curve.start, peer.fractionToPoint(0).toArray(), tol);
  near(curve.end, peer.fractionToPoint(1).toArray(), tol);
  for (const f of [0.2, 0.5, 0.9]) near(curve.closest(peer.fractionToPoint(f).toArray()).distance, 0, tol);
}

describe.each(DIRECT)("a spiral of type %s", (type) => {
  test("is the curve that iTwin reads", () => {
    for (const more of [
      {},
      { type: type.toUpperCase(), endRadius: -300 },
      ...[1e5, 200, 135, 128, 110, 70].map((endRadius) => ({ endRadius })),
      { length: 0.08, endRadius: 0.3 },
      { length: -100 },
      { length: -100, endRadius: -300 },
      { activeFractionInterval: [0.9, 0.2], yawPitchRollAngles: { yaw: 20, pitch: 5, roll: 170 } },
      { activeFractionInterval: [-0.3, 1.2], startRadius: undefined, origin: [5e6, 4e6, 0] },
      {
        xyzVectors: [
          [2, 0, 0],
          [1, 1, 0],
          [0, 0, 1],
        ],
      },
    ]) {
      const json = entity({ type, ...more });
      expectSame(read(json).members[0], theirs(json), 1e-6);
    }
  });

  test("is written so that iTwin reads the same curve", () => {
    const whole = ours({ type });
    const part = whole.trim(12, 77);
    near(part.start, whole.point(12));
    near(part.point(30), whole.point(42));
    near(part.reverse().point(5), whole.point(72));
    for (const curve of [
      whole,
      whole.reverse(),
      part.reverse().mirror({ normal: [1, 2] }),
      part.scale(3).rotate(50, { axis: [1, 1, 1] }),
    ]) {
      const json = JSON.parse(cs.serialize(curve, "imodeljson"));
      expect([curve.kind, curve.type, json.transitionSpiral.type]).toEqual(["spiral", type, type]);
      expectSame(curve, theirs(json));
      near(read(json).members[0].point(20), curve.point(20));
    }
    near(cs.parse(cs.serialize(part, "dxf"), "dxf").length(), 65, 1e-5);
  });

  test("has t as its distance, and true radii", () => {
    const curve = ours({ type });
    const peer = theirs(entity({ type }));
    near(curve.domain[1], peer.curveLength(), 1e-7);
    near(cs.polyline(range(2001, (i) => curve.point(i / 50))).length(), 40, 1e-7);
    const [a, b, c] = [0.999, 1, 1.001].map((f) => peer.fractionToPoint(f).toArray());
    near(curve.endRadius, cs.arc(a, b, c).radius, 1e-2);
    expect(curve.reverse().elements()).toMatchObject([
      { kind: "spiral", startRadius: -curve.endRadius, endRadius: Infinity },
    ]);
    near(curve.mirror({ normal: [0, 1] }).endRadius, -curve.endRadius);
  });

  test("may end straight, from any start and heading", () => {
    const exit = directSpiral({
      type,
      start: [5, 6, 0],
      heading: 90,
      length: 100,
      startRadius: 300,
      endRadius: Infinity,
    });
    near(exit.start, [5, 6]);
    near(exit.tangent(0), [0, 1]);
    near(exit.startRadius, ours({ type }).endRadius);
    near(ours({ type, origin: [5, 6, 0], startBearing: 90, startRadius: 300, endRadius: 0 }).end, exit.end);
    expectSame(exit, theirs(JSON.parse(cs.serialize(exit, "imodeljson"))));
  });
});

test.each(["clothoid", "bloss", "biquadratic", "cosine", "sine", ...DIRECT])("a %s that iTwin mirrored", (type) => {
  const more = DIRECT.includes(type) ? {} : { startRadius: -500, startBearing: 25 };
  const mirror = itwin.Transform.createOriginAndMatrix(undefined, itwin.Matrix3d.createScale(1, -1, 1));
  const json = itwin.IModelJson.Writer.toIModelJson(theirs(entity({ type, ...more })).cloneTransformed(mirror));
  expect(json.transitionSpiral.length).toBeLessThan(0);
  const { members, warnings } = read(json);
  expectSame(members[0], theirs(json));
  if (["Czech", "Italian"].includes(type)) return expect(warnings[0]).toMatch(/turns the other way/);
  near(members[0].end, ours({ type, ...more }).mirror({ normal: [0, 1] }).end);
  expect(warnings).toEqual([]);
});

test("values that a formula cannot take are named", () => {
  refuses(() => ours({ type: "Czech", endRadius: 40 }), /Czech gives no curve for a length of 100 at a radius of 40/);
  refuses(() => ours({ type: "Arema", endRadius: 1e-300 }), /gives no curve/);
  refuses(() => ours({ type: "Arema", startRadius: 500 }), /straight at one end/);
  refuses(() => ours({ type: "Arema", length: undefined }), /needs a length/);
  refuses(() => ours({ length: 0 }), /must not be 0/);
});

test("a loop that is not planar gets a warning", () => {
  const ring = (z) => ({
    loop: [
      {
        lineString: [
          [0, 0, 0],
          [4, 0, 4],
          [4, 4, 4],
          [0, 4, z],
          [0, 0, 0],
        ],
      },
    ],
  });
  expect(read(ring(0)).warnings).toEqual([]);
  expect(read(ring(1)).warnings[0]).toMatch(/not planar/);
});
