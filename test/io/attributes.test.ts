import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as cs from "../../src/index.ts";
import { runWriter } from "../../src/io/format.ts";
import { FORMATS } from "../../src/io/formats.ts";
import { isInstalled, scratchFolder } from "../support/files.ts";
import { near, range, refuses } from "../support/near.ts";

const named = scratchFolder();
const lookOf = ({ layer, color, hidden }) => [layer, color, hidden];
const trip = (thing, format) => cs.parse(cs.serialize(thing, format), format);
const warningsOf = (shape, format, units?) => runWriter(FORMATS[format].writer, shape, { units }).warnings;
const bar = (i = 0) => cs.line([0, i], [10, i]);

const AWKWARD = [
  "Cut",
  "CUT",
  "a/b",
  "a_b",
  "a_b_4",
  " padded ",
  "Maß 切断 ✂😀",
  '<g id="x">&amp;',
  "\\U+0041^J",
  "1",
  "007",
  "x,y;9Hz",
  "L".repeat(300),
];

describe.each(["dxf", "svg", "iges"])("%s", (format) => {
  test("layers, colours, visibility and units come back, in order", () => {
    const hex = fc.nat(0xffffff).map((n) => `#${n.toString(16).padStart(6, "0")}`);
    const attributes = fc.record({
      layer: fc.constantFrom(...AWKWARD),
      color: fc.oneof(hex, fc.constantFrom(undefined, "#000000", "#ffffff", "#ff0000", "#a50000")),
      hidden: fc.boolean(),
    });
    const kinds = [bar(), cs.path(bar()).arcTo([10, 4]).close(), cs.copious(2, [[1, 2]]), cs.circle([0, 0], 1)];
    const units = fc.constantFrom("mm", "inch", "yard", "ft", "US survey ft", "Gm");
    const property = fc.property(fc.array(attributes, { minLength: 1, maxLength: 8 }), units, (list, units) => {
      const drawing = cs.bag(list.map((each, i) => kinds[i % 4].with(each))).with({ units });
      const back = trip(drawing, format);
      expect(back.members.map(lookOf)).toEqual(drawing.members.map(lookOf));
      expect(back.members.map((member) => member.units)).toEqual(list.map(() => units));
      expect(back.warnings.map((note) => /^loaded \d hidden/.test(note))).toEqual(
        list.some((each) => each.hidden) ? [true] : [],
      );
    });
    fc.assert(property);
  });

  test("a plain shape stays plain, and a label stays beside a layer", () => {
    expect(lookOf(trip(bar(), format).members[0])).toEqual([format === "dxf" ? "0" : undefined, undefined, false]);
    expect(trip(bar().with({ label: "Rim", layer: "Cut" }), format).members[0]).toMatchObject({
      label: "Rim",
      layer: "Cut",
    });
  });

  test("a name cannot break the file", () => {
    const back = trip([bar().with({ layer: "a\n0\nEOF\r\0" }), bar(1)], format);
    expect([back.length(), back.warnings]).toEqual([20, []]);
    expect(back.members[0].layer).toBe(format === "dxf" ? "a\n0\nEOF\r\0" : "a 0 EOF  ");
  });

  test("members of a path keep their own, or there is a warning", () => {
    const edges = [
      bar().with({ layer: "A", color: "#ff0000" }),
      cs.line([10, 0], [10, 5]).with({ layer: "B", hidden: true }),
    ];
    const path = cs.path(edges);
    if (format === "svg") return expect(warningsOf(path, format)).toEqual([expect.stringMatching(/members differ/)]);
    const back = trip(path, format);
    expect((format === "dxf" ? back : back.members[0]).members.map(lookOf)).toEqual(edges.map(lookOf));
  });

  test("a known size that would be misstated is warned of", () => {
    const [inches, metres] = [bar().with({ units: "inch" }), bar().with({ units: "m" })];
    expect([warningsOf(inches, format), warningsOf(inches, format, "inch"), warningsOf(bar(), format, "mm")]).toEqual([
      [],
      [],
      [],
    ]);
    expect(warningsOf(inches, format, "mm")[0]).toMatch(/in inch, and is written unscaled as mm.*inUnits/);
    expect(warningsOf(cs.bag(inches, metres), format)[0]).toMatch(/in inch and m, /);
    expect(warningsOf(cs.bag(inches, bar()), format)[0]).toMatch(/in inch and no unit, /);
  });
});

describe("reading DXF", () => {
  const layer = (name, color, flags = 0) => `0 LAYER 2 ${name} 70 ${flags} 62 ${color} `;
  const TABLE =
    layer("0", 7) + layer("Red", 1) + layer("Off", -3) + layer("Frozen", 5, 1) + layer("True", "1 420 66051");
  const line = (groups) => `0 LINE ${groups} 10 0 20 0 11 1 21 0 `;
  const block = (name, entities) => `0 BLOCK 2 ${name} ${entities} 0 ENDBLK `;
  const read = (entities, blocks = "") => {
    const sections = [`TABLES ${TABLE}`, `BLOCKS ${blocks}`, `ENTITIES ${entities}`].map(
      (text) => `0 SECTION 2 ${text} 0 ENDSEC`,
    );
    return cs.parse(`${sections.join(" ")} 0 EOF`.replace(/\s+/g, "\n"), "dxf");
  };

  test.each([
    ["8 RED", ["Red", "#ff0000", false]],
    ["8 Red 62 256", ["Red", "#ff0000", false]],
    ["8 Red 62 7", ["Red", undefined, false]],
    ["8 Red 62 0", ["Red", undefined, false]],
    ["8 Red 62 30", ["Red", "#ff7f00", false]],
    ["8 Red 62 30 420 255", ["Red", "#0000ff", false]],
    ["8 Red 62 x", ["Red", undefined, false]],
    ["8 Red 60 1", ["Red", "#ff0000", true]],
    ["8 True", ["True", "#010203", false]],
    ["8 Off", ["Off", "#00ff00", true]],
    ["8 Frozen", ["Frozen", "#0000ff", true]],
    ["8 Unlisted", ["Unlisted", undefined, false]],
    ["", ["0", undefined, false]],
  ])("an entity with %j", (groups, look) => {
    expect(lookOf(read(line(groups)).members[0])).toEqual(look);
  });

  test.each([
    ["8 Red", "8 0", ["Red", "#ff0000", false]],
    ["8 Red 62 4", "8 0", ["Red", "#ff0000", false]],
    ["8 Red 62 4", "8 True 62 0", ["True", "#00ffff", false]],
    ["8 Red", "8 True 62 0", ["True", "#ff0000", false]],
    ["8 Off", "8 0", ["Off", "#00ff00", true]],
    ["8 Off", "8 Red", ["Red", "#ff0000", false]],
    ["8 Frozen", "8 Red", ["Red", "#ff0000", true]],
    ["8 Red 60 1", "8 Red", ["Red", "#ff0000", true]],
  ])("an INSERT with %j of a block with %j, directly and through another block", (insert, entity, look) => {
    const blocks = block("A", line(entity)) + block("B", "0 INSERT 2 A 8 0 62 0");
    for (const name of "AB") expect(read(`0 INSERT 2 ${name} ${insert}`, blocks).curves().map(lookOf)).toEqual([look]);
  });

  test("the unused states of a dynamic block are skipped", () => {
    const loaded = read("0 INSERT 2 A", block("A", line("60 1") + line("")));
    expect([loaded.length(), loaded.warnings]).toEqual([1, ["skipped 1 × invisible LINE"]]);
  });

  test("the label is the layer as the entity spells it, and the file has none", () => {
    const loaded = read(line("8 RED"));
    expect([loaded.members[0].label, loaded.label, loaded.layer]).toEqual(["RED", undefined, "Red"]);
  });
});

describe.skipIf(!isInstalled("/usr/bin/python3", "-c", "import ezdxf"))("ezdxf", () => {
  const python = (script, file) =>
    JSON.parse(
      execFileSync("/usr/bin/python3", ["-c", `import ezdxf, json, sys\n${script}`, file], { encoding: "utf8" }),
    );

  test("sees the layers, colours and visibility that we write, with nothing to mend", () => {
    const looks = [
      ["Cut", "#ff0000", false],
      ["Mixed", "#123456", false],
      ["Mixed", "#00ff00", true],
      ["Guides", "#abcdef", true],
    ];
    const drawing = looks.map(([layer, color, hidden]) => bar().with({ layer, color, hidden }));
    cs.save(named("ours.dxf"), [
      ...drawing,
      ...AWKWARD.map((layer) => bar().with({ layer, color: layer === "Cut" ? "red" : "black" })),
    ]);
    const script = `from ezdxf.addons.drawing.properties import RenderContext
from ezdxf import recover
doc, audit = recover.readfile(sys.argv[1]); context = RenderContext(doc); model = doc.modelspace()
context.set_current_layout(model); seen = [context.resolve_all(e) for e in model]
print(json.dumps([[e.message for e in audit.errors + audit.fixes], [[p.layer, p.color, not p.is_visible] for p in seen],
  model[0].dxf.color, doc.layers.get("Guides").is_off()]))`;
    const [faults, seen, index, isOff] = python(script, named("ours.dxf"));
    expect([faults, seen.slice(0, 4), index, isOff]).toEqual([[], looks, 256, true]);
    expect(new Set(seen.slice(4).map(([layer]) => layer.toUpperCase())).size).toBe(AWKWARD.length);
  });

  test("has the same palette", () => {
    const script = `doc = ezdxf.new(); indices = [i for i in range(1, 250) if i != 7]
for i in indices: doc.modelspace().add_point((0, 0), dxfattribs={"color": i})
doc.saveas(sys.argv[1]); print(json.dumps([list(ezdxf.colors.aci2rgb(i)) for i in indices]))`;
    const theirs = python(script, named("palette.dxf"));
    const ours = cs
      .load(named("palette.dxf"))
      .members.map(({ color }) => range(3, (c) => Number(`0x${color.substr(1 + 2 * c, 2)}`)));
    near(ours.flat(), theirs.flat(), 0);
  });
});

describe("reading SVG", () => {
  const read = (body, root = "") => cs.parse(`<svg ${root}>${body}</svg>`, "svg");
  const BAR = '<path d="M0 0h1"/>';

  test.each([
    [`<g stroke="red">${BAR}</g>`, "#ff0000"],
    [`<style>path{stroke:#00f}</style><g stroke="red">${BAR}</g>`, "#0000ff"],
    ['<g stroke="red"><path style="stroke:none" fill="blue" d="M0 0h1"/></g>', undefined],
    ['<g stroke="red"><path stroke="inherit" d="M0 0h1"/></g>', "#ff0000"],
    ['<g stroke="currentColor" color="red"><path color="lime" d="M0 0h1"/></g>', "#00ff00"],
    ['<path stroke="url(#fade)" d="M0 0h1"/>', undefined],
    ['<defs><path id="a" d="M0 0h1"/></defs><use href="#a" stroke="blue"/>', "#0000ff"],
  ])("the stroke of %s", (body, color) => {
    expect(read(body).members.map((member) => member.color)).toEqual([color]);
  });

  test("the layer is the innermost Inkscape layer, and a hidden one is left out", () => {
    const layer = (attributes, body) => `<g inkscape:groupmode="layer" ${attributes}>${body}</g>`;
    const inner = `<g inkscape:label="Group">${BAR}</g>${layer('id="sub"', BAR)}`;
    const loaded = read(layer('inkscape:label="Cut"', inner) + layer('style="display:none"', BAR) + BAR);
    expect(loaded.members.map((member) => member.layer)).toEqual(["Cut", "sub", undefined]);
  });

  test("a layer is written once, however its members are scattered", () => {
    const text = cs.serialize(
      range(6, (i) => bar(i).with({ layer: "AB"[i % 2] })),
      "svg",
    );
    expect(text.match(/groupmode="layer"/g)).toHaveLength(2);
  });

  test.each([
    ['width="4in" height="2in" viewBox="0 0 288 144"', 25.4 / 72],
    ['width="100mm" height="50mm"', 25.4 / 96],
    ['width="100mm" height="10mm" viewBox="0 0 40 40"', 0.25],
  ])("a step of the page %s has its size, though no name", (root, mm) => {
    const page = read(BAR, root);
    expect(page.units).toBeUndefined();
    for (const each of [page, page.members[0].reverse(), trip(page, "svg")]) near(each.inUnits("mm").length(), mm);
    expect(warningsOf(page, "dxf")[0]).toMatch(new RegExp(`steps of ${String(mm).slice(0, 6)}.*inUnits`));
    expect(page.with({ units: "m" }).inUnits("mm").length()).toBe(1000);
  });

  test("a page in pixels has no physical size", () => {
    refuses(() => read(BAR, 'width="100" height="100px" viewBox="0 0 1 1"').inUnits("mm"), /not known/);
  });

  test("a page that does not keep its aspect is stretched", () => {
    const root = 'width="200mm" height="50mm" viewBox="0 0 100 100" preserveAspectRatio="none"';
    near(read('<path d="M0 0L100 100"/>', root).inUnits("mm").members[0].end, [200, -50, 0]);
  });
});
