// %% [markdown]
// # Inside and outside
//
// A laser cutter follows curves, but the part that drops out of the sheet is an area. To find its mass or its
// stiffness, a program must decide from the curves alone which points are material.
//
// In this lesson you will learn to
//
// - tell a path, which is a wire, from a loop, which bounds an area;
// - test whether a point is inside by counting crossings;
// - combine loops by parity, by union and by subtraction, and choose the right one for a hole.

// %% tags=["hide-input"]
import {
  arc,
  circle,
  figure,
  handle,
  line,
  loop,
  parityRegion,
  path,
  plot,
  polyline,
  show,
  slider,
  unionRegion,
} from "curvesmith";

/** A number to three decimals, for the tables. */
const round = (x: number) => Number(x.toFixed(3));

/** The point at a distance and an angle in degrees from the origin. */
const polar = (r: number, degrees: number) => [
  r * Math.cos((degrees * Math.PI) / 180),
  r * Math.sin((degrees * Math.PI) / 180),
];

// %% [markdown]
// ## A path is a wire, a loop is a fence
//
// A **path** is a chain of curves joined head to tail. It has a length but no area, even if it happens to end where
// it began. A **loop** is a closed path in one plane that is declared to be a boundary; `close()` makes one, adding a
// straight line if the ends differ.
//
// The boundary is all that we need to find the area. For a loop that runs counter-clockwise and does not cross
// itself, Green's theorem gives
//
// $$A = \frac12 \oint (x\,dy - y\,dx).$$
//
// For an arc of radius 1 and angle $\theta$ in radians, closed by its chord, this comes to
// $A = \frac12(\theta - \sin\theta)$.

// %%
const sweep = slider("angle θ in degrees", { min: 30, max: 360, value: 240, step: 10 });
const wire = path(arc({ center: [0, 0], radius: 1, from: 0, to: sweep }));
const fence = wire.close();

// %% tags=["hide-input"]
const theta = (sweep * Math.PI) / 180;
const look = { arrows: 3, bounds: { min: [-1, -1], max: [1, 1] } };
const wires = [
  wire.plot({ title: "Path", ...look }),
  fence.plot({ title: "Loop", ...look }),
];
show(figure(wires, { width: 720, height: 300 }));
[
  {
    "path length": round(wire.length()),
    "loop length": round(fence.length()),
    "loop area": round(fence.area()),
    "(θ − sin θ)/2": round((theta - Math.sin(theta)) / 2),
  },
];

// %% [markdown]
// ## Count the crossings
//
// Is a point inside a loop? Walk from it in a straight line until you are far away, and so certainly outside. Each
// time you cross the boundary you change sides. So with $n$ crossings,
//
// $$\text{the point is inside} \iff n \text{ is odd.}$$
//
// This is the **even-odd rule**. It gives an answer even for a loop that crosses itself, like this star drawn in one
// stroke. Leave the point where it is and turn the ray: the count may change, but an odd count stays odd and an
// even one stays even. Then drag the point: each time it crosses the loop, the count changes by one.

// %%
const tips = [90, 234, 18, 162, 306].map((angle) => polar(3, angle));
const star = polyline(tips).close();
const probe = handle("point", [-1.5, 0.5]);
const heading = slider("ray's direction", { max: 360, value: 350, step: 5 });
const far = 7 + Math.hypot(...probe);
const ray = line([0, 0], polar(far, heading)).translate(probe);
const crossings = ray.intersections(star).filter((hit) => hit.kind === "cross");

// %% tags=["hide-input"]
plot(
  star,
  ray,
  probe,
  crossings.map((hit) => hit.point),
  {
    title: `Crossings: ${crossings.length}. The point is ${star.classify(probe)}.`,
    labels: [undefined, "ray"],
    bounds: { min: [-3.5, -3.5], max: [3.5, 3.5] },
    width: 480,
    height: 480,
  },
);

// %% [markdown]
// > Two cases need care. A ray that only grazes a tip does not change sides, so the code counts a `"cross"` and ignores
// > a `"touch"`. And a point on the loop itself is on neither side: `classify` answers `"boundary"`.
//
// ## Parity makes holes
//
// Count the crossings with several loops together and you have a **parity region**: a point is inside it when it is
// inside an odd number of the loops. A loop within another is then a hole, and a loop within that hole is an island.
// Neither the order of the loops nor their directions matter. For nested circles, here of radius 6, 5, 4 and so on,
// the areas alternate in sign:
//
// $$A = \pi\,(r_1^2 - r_2^2 + r_3^2 - \dots), \qquad r_1 > r_2 > r_3 > \dots$$

// %%
const count = slider("circles", { min: 1, max: 6, value: 3, step: 1 });
const radii = [6, 5, 4, 3, 2, 1].slice(0, count);
const rings = parityRegion(radii.map((r) => circle([0, 0], r)));
const multiple = round(rings.area() / Math.PI);
rings.plot({
  title: `Area ${multiple}π. The centre is ${rings.classify([0, 0])}.`,
  width: 420,
  height: 400,
});

// %% [markdown]
// ## Union fills the overlap
//
// A point is inside a **union region** when it is inside at least one member. For two shapes that are apart, union
// and parity are the same. They differ on the overlap $P \cap Q$, which the union counts once and parity not at all:
//
// $$A_\text{union} = A_P + A_Q - A_{P \cap Q}$$
//
// $$A_\text{parity} = A_P + A_Q - 2A_{P \cap Q}$$
//
// Here $P$ and $Q$ are discs of radius 1, with their centres $d$ apart.

// %%
const d = slider("distance d", { max: 2.5, value: 1.2, step: 0.05 });
const p = loop(circle([-d / 2, 0], 1));
const q = loop(circle([d / 2, 0], 1));
const union = unionRegion(p, q);
const parity = parityRegion(p, q);

// %% tags=["hide-input"]
const bounds = { min: [-2.25, -1], max: [2.25, 1] };
const discs = [
  union.plot({ title: "Union", bounds }),
  parity.plot({ title: "Parity", bounds }),
];
show(figure(discs, { width: 720, height: 270 }));
[
  {
    "two discs": round(p.area() + q.area()),
    overlap: round(p.intersect(q).area()),
    union: round(union.area()),
    parity: round(parity.area()),
  },
];

// %% [markdown]
// ## A hole that reaches the edge
//
// Parity is a fine way to store a plate with a hole, as long as the hole stays within the plate. Drag it over the
// edge, and the part of the circle that sticks out is inside exactly one loop: parity turns it into material.
//
// A drill does something else. It **subtracts**, leaving the points that are in the plate $P$ and not in the hole $H$:
//
// $$A_{P \setminus H} = A_P - A_{P \cap H}$$
//
// To do so, `subtract` cuts both loops where they meet and joins the pieces that remain into a new boundary. The
// plate is 6 by 4, and the hole's radius is 1.

// %%
const plate = path([-3, -2]).lineTo([3, -2]).lineTo([3, 2]).lineTo([-3, 2]).close();
const centre = handle("hole's centre", [2.6, 0]);
const hole = circle(centre, 1);
const stored = parityRegion(plate, hole);
const drilled = plate.subtract(hole);

// %% tags=["hide-input"]
const results = Object.entries({ Parity: stored, Subtraction: drilled });
show(
  figure(
    results.map(([title, region]) =>
      plot(region, region.centroid(), centre, {
        title,
        labels: [undefined, "centroid"],
        bounds: { min: [-3, -3], max: [5.5, 3] },
      }),
    ),
    { width: 720, height: 340 },
  ),
);
results.map(([rule, region]) => ({
  rule,
  loops: region.members.length,
  area: round(region.area()),
  centroid: region.centroid().map(round),
}));

// %% [markdown]
// ## Questions to explore
//
// 1. At what angle does the chord add most to the length of the first loop? What share of the disc is inside then?
// 2. Drag the point to the middle of the star. The loop goes right round it, yet it is outside. How many
//    times does the loop go round it, and what does that do to the count in every direction?
// 3. Predict the area and the state of the centre with five circles, then check. What would the area be if the same five
//    circles made a union region?
// 4. At about what distance $d$ does the parity region have the area of one disc? What share of a disc is the overlap
//    then? What is left of each region at $d = 0$?
// 5. Where can the hole's centre be if parity and subtraction are to give the same area? Where does parity give
//    exactly the area of the undrilled plate, and why does the centroid still give the mistake away?
