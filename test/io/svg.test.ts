import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as cs from "../../src/index.ts";
import { number } from "../support/arbitrary.ts";
import { FLAT_CURVES, survivesDamage } from "../support/files.ts";
import { dist, near, range, refuses } from "../support/near.ts";

const { PI } = Math;
const page = (body, root = 'viewBox="0 0 200 100"') => `<svg xmlns="http://www.w3.org/2000/svg" ${root}>${body}</svg>`;
const read = (body, root?) => cs.parse(page(body, root), "svg");
const trip = (thing, options?) => cs.parse(cs.serialize(thing, "svg", options), "svg");
const kinds = (thing) => thing.members.map((member) => member.kind);
const one = (d) => cs.svgPath(d).members[0];
const BAR = '<path d="M0 0h1"/>';

/** Compares bounds, given as on the page: left, top, right, bottom. */
function spans(thing, [left, top, right, bottom]) {
  near(thing.bounds().min, [left, -bottom, 0]);
  near(thing.bounds().max, [right, -top, 0]);
}

test.each([
  ["polygon", 12],
  ["polyline", 7],
])("a %s with an odd count of numbers loses only the last, with a warning", (name, length) => {
  const drawing = read(`<${name} points="0,0 3,0 3,4 9"/>`);
  near(drawing.length(), length);
  expect(drawing.warnings).toEqual([expect.stringMatching(/line 1.*7 numbers.*last is left out/)]);
});

describe("CSS transforms and keywords", () => {
  const moved = (style) => read(`<rect x="2" y="1" width="4" height="2" style="${style}"/>`);

  test("skew and rotateZ", () => {
    spans(moved("transform:skew(45deg)"), [3, 1, 9, 3]);
    spans(moved("transform:skew(0,45deg)"), [2, 3, 6, 9]);
    spans(moved("transform:rotateZ(90deg)"), [-3, 2, -1, 6]);
  });

  test("with fill-box, origins and percentages refer to the shape's bounds", () => {
    spans(moved("transform-box:fill-box;transform-origin:center;transform:rotate(90deg)"), [3, 0, 5, 4]);
    spans(moved("transform-box:fill-box;transform:translate(50%,100%) scale(2)"), [4, 3, 12, 7]);
    expect(() => read(`<g style="transform-box:fill-box" transform="scale(2)">${BAR}</g>`)).toThrow(/transform-box/);
  });

  test("a move that is not applied is a warning", () => {
    expect(moved("rotate:90deg;scale:none").warnings).toEqual(["skipped 1 × CSS property rotate"]);
  });

  test("initial visibility is visible", () => {
    near(read(`<g visibility="hidden">${BAR}<path visibility="initial" d="M0 0h2"/></g>`).length(), 2);
  });
});

describe("path data", () => {
  test("compact syntax, repeated commands and y as written", () => {
    near(one("m1.5.5-1-1e0,2E+1.5").end, [20.5, 0, 0]);
    near(one("M0 0a1 1 0 011 1").length(), PI / 2);
    near(one("M0 0a1 1 0 111 1").length(), 1.5 * PI);
    expect(kinds(cs.svgPath("M1 1h2v2zl5 5M9 9m1 1h1v1M4 4z"))).toEqual(["loop", "line", "path", "points"]);
    near(cs.svgPath("M1 1h2v2zl5 5").members[1].end, [6, 6, 0]);
    expect(cs.svgPath(" ").members).toEqual([]);
  });

  test("S and T mirror only a handle of their own degree", () => {
    near(one("M0 0C0 1 1 2 2 2S5 5 6 6").members[1].controlPoints[1], [3, 2, 0]);
    near(one("M0 0Q1 1 2 0S5 5 6 6").members[1].controlPoints[1], [2, 0, 0]);
    near(one("M0 0Q1 1 2 0t2 0t2 0").members[2].controlPoints[1], [5, 1, 0]);
  });

  test("rounding adds no sliver to a loop", () => {
    const loop = one("m.1.1.1.2.1-.2-.2 0z");
    expect(loop.members).toHaveLength(3);
    expect(loop.end).toEqual(loop.start);
  });

  test("radii that are short, zero, negative or vast", () => {
    near(one("M0 0A1 2 0 0 1 10 0").bounds().min, [0, -10, 0]);
    near(one("M0 0A-5-5 0 0 1 10 0").length(), 5 * PI);
    near(one("M100.1 7.3a.3.3 0 0 1 .6 0").length(), 0.3 * PI, 1e-12);
    expect(one("M0 0A0 2 0 0 1 10 0").kind).toBe("line");
    near(one("M0 0A1e9 1e9 0 0 1 10 0").length(), 10, 1e-13);
    near(one("M0 0A1e300 1e300 0 0 1 10 0").length(), 10);
  });

  test("an arc by its ends is the arc by its centre", () => {
    const sweeps = fc.oneof(number(-350, -185), number(-175, -1), number(1, 175), number(185, 350));
    fc.assert(
      fc.property(number(1, 9), number(1, 9), number(-400, 400), number(0, 360), sweeps, (a, b, turn, from, sweep) => {
        const arc = cs.arc({ center: [0, 0], u: [a, 0], v: [0, b], from, to: from + sweep }).rotate(turn);
        const flags = `${+(Math.abs(sweep) > 180)} ${+(sweep > 0)}`;
        const got = one(`M${arc.start.slice(0, 2)}A${a} ${b} ${turn} ${flags} ${arc.end.slice(0, 2)}`);
        near(got.center, [0, 0, 0], 1e-9);
        near(got.length(), arc.length(), 1e-9);
      }),
    );
  });

  test("faults are named with their place", () => {
    refuses(() => cs.svgPath("L1 1"), /character 1.*command M/);
    refuses(() => cs.svgPath("M0 0L1"), /ends at character 7/);
    refuses(() => cs.svgPath("M0 0h1z 5"), /a command/);
    refuses(() => cs.svgPath("M0 0A1 1 0 2 0 1 1"), /arc flag/);
    refuses(() => cs.svgPath(5), /give a string/);
  });
});

describe("reading", () => {
  test.each([
    ['<rect width="10" height="4" rx="1"/>', 20 + 2 * PI],
    ['<rect width="4" height="4" ry="9"/>', 4 * PI],
    ['<rect width="10" height="4" rx="1" ry="0"/>', 28],
    ['<rect width="50%" height="1in"/>', 392],
    ['<g font-size="10"><circle r="2em"/></g>', 40 * PI],
    ['<circle r="10%"/>', 2 * PI * Math.sqrt(250)],
    ['<ellipse rx="2"/><circle r="0"/><rect width="3"/>', 4 * PI],
    ['<line x2="3" y2="4"/><polyline points="0,0 3,0 3,4"/><polygon points="0,0 3,0 3,4"/>', 24],
    [`<defs>${BAR}</defs><clipPath>${BAR}</clipPath><symbol>${BAR}</symbol><mask>${BAR}</mask>`, 0],
    [`<g display="none"><path display="inline" d="M0 0h1"/></g><g style="fill:red; DISPLAY : None">${BAR}</g>`, 0],
    [`<g visibility="hidden">${BAR}<path visibility="visible" d="M0 0h2"/></g>`, 2],
    [`<switch><foreignObject requiredExtensions="x"/><g systemLanguage="fr"/>${BAR}${BAR}</switch>`, 1],
    [`<style>/* x */.a,g>path{display:none}</style><g>${BAR}<a>${BAR}</a></g><path class="b a" d="M0 0h9"/>`, 1],
    ['<style><![CDATA[#a{display:inline}path{display:none}]]></style><path id="a" d="M0 0h2"/>', 2],
    ['<style>svg path{display:none!important}</style><path style="display:inline" d="M0 0h2"/>', 0],
    ['<x:path xmlns:x="urn:other" d="M0 0h1"/><s:path xmlns:s="http://www.w3.org/2000/svg" d="M0 0h2"/>', 2],
  ])("%s", (body, length) => near(read(body).length(), length));

  test.each([
    ['transform="skewX(45)"', [0, 0, 3, 1]],
    ['transform="skewY(45)"', [0, 0, 2, 3]],
    ['transform="translate(10),scale(2-1)"', [10, -1, 14, 0]],
    ['transform="rotate(90 2 0)"', [1, -2, 2, 0]],
    ['transform="scale(9)" style="transform: translateY(10%) rotate(0.25turn)"', [-1, 10, 0, 12]],
    ['transform="rotate(180)" transform-origin="center"', [198, 99, 200, 100]],
  ])("%s", (attributes, box) => spans(read(`<rect width="2" height="1" ${attributes}/>`), box));

  test.each([
    ["xMidYMid", [15, 0, 25, 10]],
    ["xMaxYMin meet", [20, 0, 30, 10]],
    ["xMinYMax slice", [10, -10, 30, 10]],
    ["none", [10, 0, 30, 10]],
  ])("viewports fitted by %s", (aspect, box) => {
    const inner = `viewBox="1 1 2 2" preserveAspectRatio="${aspect}"><rect x="1" y="1" width="100%" height="2"/>`;
    const place = 'x="10" width="20" height="10"';
    spans(read(`<svg ${place} ${inner}</svg>`), box);
    spans(read(`<use xlink:href="#s" ${place}/><symbol id="s" ${inner}</symbol>`), box);
  });

  const square = (x, size) => `M${x} ${x}h${size}v${size}h${-size}z`;
  const opposite = (x, size) => `M${x} ${x}v${size}h${size}v${-size}z`;
  test.each([
    ["evenodd", square(0, 10) + square(2, 2), "parityRegion", 96],
    ["nonzero", square(0, 10) + opposite(2, 2), "parityRegion", 96],
    ["nonzero", square(0, 10) + square(2, 2), "windingRegion", 100],
    ["nonzero", square(0, 10) + opposite(2, 2) + square(8, 4), "windingRegion", 108],
    ["nonzero", square(0, 10) + opposite(1, 8) + square(2, 2), "parityRegion", 40],
    ["nonzero", square(0, 10) + square(1, 8) + opposite(2, 2), "windingRegion", 100],
    ["nonzero", square(0, 10) + square(4, 10) + opposite(2, 14), "parityRegion", 140],
  ])("%s fills %s", (rule, d, kind, area) => {
    const { members } = read(`<g fill-rule="${rule}"><path d="${d}"/></g>`);
    expect(members.map((member) => member.kind)).toEqual([kind]);
    near(members[0].area(), area);
  });

  test("loops that cross are filled as they are painted, also after saving", () => {
    const { members, warnings } = read(`<path d="${square(0, 10)}${square(4, 10)}${opposite(-2, 4)}"/>`);
    expect([members[0].kind, warnings]).toEqual(["windingRegion", []]);
    near(members[0].length(), 96);
    for (const format of ["svg", "imodeljson"])
      near(cs.parse(cs.serialize(members[0], format), format).members[0].area(), 172);
  });

  test("one loop that winds twice is a winding region only if it is filled by that rule", () => {
    const kindOf = (style) => read(`<g ${style}><path d="M0 0H10V8H3V2H7V10H0Z"/></g>`).members[0];
    expect(["", 'fill="none"', 'style="fill:none"', 'fill-rule="evenodd"'].map((s) => kindOf(s).area())).toEqual([
      94, 70, 70, 70,
    ]);
  });

  test("an unclosed subpath among filled loops is a loop with a gap", () => {
    const d = "M0 0H10V10H0Z M2 2V5H6V2H2.001 M20 0H30";
    const [region, stray] = read(`<path d="${d}"/>`).members;
    near([region.area(), region.length(), stray.length()], [88, 53.999, 10]);
    near(cs.parse(cs.serialize(region, "svg"), "svg").members[0].area(), 88);
    expect(read(`<path fill="none" d="${d}"/>`).members.map(({ kind }) => kind)).toEqual(["loop", "path", "line"]);
  });

  test("a region whose loops all have gaps is saved as it is filled", () => {
    const sides = [
      cs.polyline([
        [0, 0],
        [4, 0],
        [4, 3],
      ]),
      cs.polyline([
        [3.9, 3],
        [0, 3],
        [0, 0.1],
      ]),
    ];
    const gapped = cs.loop(...sides, { gap: 0.1 });
    near(cs.parse(cs.serialize(cs.parityRegion(gapped, gapped.translate([9, 0])), "svg"), "svg").members[0].area(), 24);
  });

  test("units are named only where a step of the view box is one", () => {
    expect(read(BAR, 'width="21cm" height="297mm" viewBox="0 0 210 297"').units).toBe("mm");
    expect(read(BAR, 'width="210mm" viewBox="0 0 744 1052"').units).toBeUndefined();
    expect(read(BAR, 'width="210mm" height="297mm"').units).toBeUndefined();
  });

  test("whatever is left out is told", () => {
    const { warnings } = read(`${BAR}${BAR}<text/><use href="other.svg#a"/>\n<circle id="c" r="-1"/>`);
    expect(warnings.join("\n")).toMatch(/line 2, <circle id="c">: left out: r is.*1 × <text>.*another file/s);
    refuses(() => read('<g><path d="M0 0L"/></g>'), /line 1, <path>/);
    refuses(() => read('<use href="#nothing"/>'), /#nothing/);
    refuses(() => cs.parse(page(BAR).slice(0, -6), "svg"), /cut short/);
    refuses(() => read("<g></a>"), /out of place/);
  });

  test("internal entities are expanded within bounds, and external ones never", () => {
    const declared = (entities, body) => cs.parse(`<!DOCTYPE svg [${entities}]>${page(body)}`, "svg");
    near(declared(`<!-- ' --><!ENTITY a "h&#51;"><!ENTITY b 'M0 0&a;'>`, '<path d="&b;"/>').length(), 3);
    expect(declared('<!ENTITY a SYSTEM "other.txt">', "&a;").warnings).toEqual(["skipped 1 × entity &a;"]);
    refuses(() => declared('<!ENTITY a "&a;">', "&a;"), /themselves/);
    const levels = range(12, (i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`).join("");
    refuses(() => declared(`<!ENTITY e0 "">${levels}`, "&e12;"), /far more text/);
  });

  test("cycles, multiplication and depth are refused", () => {
    refuses(() => read('<g id="a"><use href="#a"/></g>'), /cycle/);
    const levels = (count, uses) =>
      `${range(count, (i) => `<g id="g${i + 1}">${`<use href="#g${i}"/>`.repeat(uses)}</g>`).join("")}`;
    refuses(() => read(`<g id="g0">${BAR}</g>${levels(12, 10)}`), /expands to/);
    refuses(() => read(`<g id="g0"/>${levels(12, 10)}`), /expands to/);
    refuses(() => read(`<g id="g0"/>${levels(70, 1)}`), /nested/);
    refuses(() => read("<g>".repeat(1e5)), /nested/);
  });

  test("damage gives a CurveError or finite geometry", () => {
    const body =
      '<style>.a{display:none}</style><symbol id="s" viewBox="0 0 4 4"><circle r="2"/></symbol>' +
      '<g transform="rotate(30 1 2) skewX(10) scale(2)"><use href="#s" width="8" height="9"/>' +
      '<rect width="5" height="4" rx="1"/><polygon points="0 0 1 0 1 1"/></g>' +
      '<path d="M0 0h9v9A5 6 20 0 1 0 9zM1 1q1 2 3 1t1 1c1 1 2 2 3 1zM1 1a2 2 0 1 0 1 0"/>';
    survivesDamage(page(body), "svg");
  });
});

describe("writing", () => {
  const extra = {
    nurbsCircle: cs.circle([1, 2], 3).toBSpline(),
    half: cs.arc({ center: [0.1, 0.7], radius: 0.3, from: 33, to: 213 }),
    nearlyHalf: cs.arc({ center: [0, 0], radius: 1, to: 179.999999 }),
    nearlyWhole: cs.arc({ center: [0, 0], radius: 1, to: 359.999999 }),
    quintic: cs.bezier(range(6, (i) => [i, (i * i) % 5])),
    far: FLAT_CURVES.slot.translate([512345.678, 5412345.678]),
    raised: FLAT_CURVES.slot.translate([0, 0, 5]),
  };
  test.each(Object.entries({ ...FLAT_CURVES, ...extra }))("%s comes back", (_, curve) => {
    const [back] = trip(curve).members;
    const tolerance = 1e-8 * dist(curve.bounds().min, curve.bounds().max);
    near(back.length(), curve.length(), 10 * tolerance);
    near(back.start, curve.start, tolerance);
    for (const share of [0.1, 0.37, 0.8]) {
      near(
        back.point({ distance: share * back.length() }),
        curve.point({ distance: share * curve.length() }),
        10 * tolerance,
      );
      near(back.closest(curve.point({ distance: share * curve.length() })).distance, 0, tolerance);
    }
  });

  test("arcs stay arcs and Béziers stay Béziers", () => {
    expect(kinds(trip(FLAT_CURVES.slot).members[0])).toEqual(kinds(FLAT_CURVES.slot));
    expect(kinds(trip(extra.nurbsCircle).members[0])).toEqual(["arc", "arc", "arc", "arc"]);
    expect(cs.serialize(one("M0 0Q.1 .7 2 0"), "svg")).toContain('d="M0,0 Q0.1,-0.7 2,0"');
  });

  test("regions, points, labels and units", () => {
    const washer = cs.parityRegion(cs.circle([0, 0], 2), cs.circle([0, 0], 1));
    near(trip(washer).members[0].area(), 3 * PI);
    expect(
      trip(
        cs.copious(2, [
          [1, 2],
          [3, 4],
        ]),
      ).members[0].vertices,
    ).toEqual([
      [1, 2, 0],
      [3, 4, 0],
    ]);
    expect(trip(read('<circle r="1"><title>&lt;b&gt; &amp; "é"</title></circle>')).members[0].label).toBe('<b> & "é"');
    for (const units of ["mm", "m", "micron", "inch", "ft", "mile"]) expect(trip(washer, { units }).units).toBe(units);
    expect(trip(cs.bag()).members).toEqual([]);
  });

  test("a gap is not bridged", () => {
    const gapped = cs.path(cs.line([0, 0], [1, 0]), cs.line([1.1, 0], [2, 0]), { gap: 0.2 });
    near(trip(gapped).length(), 1.9);
  });

  test("a curve in space is refused, with a mend that works", () => {
    const tilted = cs.circle([0, 0], 1).rotate(90, { axis: [1, 0, 0] });
    refuses(() => cs.serialize(tilted, "svg"), /SVG is flat.*scale\(\[1, 1, 0\]\)/);
    near(trip(tilted.scale([1, 1, 0])).length(), 4, 1e-7);
  });
});
