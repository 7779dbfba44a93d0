// %% [markdown]
// # Composite curves and copious data
//
// Few outlines have a single formula. Most are lines, arcs and lists of measured points, joined end to end. IGES, a
// file format in which CAD systems exchange geometry, has an entity for the chain, the **composite curve** (type 102),
// and one for the list, **copious data** (type 106).
//
// In this lesson you will learn to
//
// - find which member of a composite curve a parameter falls in, and where;
// - explain why the speed can jump at a joint that looks smooth;
// - read a form number, which says whether a list means points, a polyline, an outline or a drawing symbol.

// %% tags=["hide-input"]
import {
  arc,
  bag,
  chart,
  choice,
  circle,
  composite,
  copious,
  figure,
  line,
  Plot,
  path,
  plot,
  polyline,
  show,
  slider,
} from "curvesmith";

/** A number to three decimals, for the tables. */
const round = (x: number) => Number(x.toFixed(3));

// %% [markdown]
// ## One parameter for the whole chain
//
// Each member arrives with its own range of parameter $[a_i, b_i]$. A line runs from 0 to 1, however long it is. An
// arc runs over its angle in radians. A polyline runs over its length.
//
// The composite lays these ranges end to end, starting from 0, and stretches none of them. Its **breaks** are the
// running totals
//
// $$T_0 = 0, \qquad T_i = T_{i-1} + (b_i - a_i).$$
//
// To evaluate it at $t$, find the member with $T_{i-1} \le t < T_i$ and pass on what is left of $t$:
//
// $$C(t) = C_i(u), \qquad u = a_i + (t - T_{i-1})$$
//
// The very end belongs to the last member. Here is a hook of three members.

// %%
const hook = composite(
  line([0, 0], [8, 0]),
  arc({ center: [8, 2], radius: 2, from: -90, to: 90 }),
  polyline([
    [8, 4],
    [6, 4],
    [6, 3],
  ]),
);

// %% tags=["hide-input"]
const names = ["line", "arc", "polyline"];
hook.members.map((member, i) => ({
  member: names[i],
  "own range": member.domain.map(round).join(" to "),
  "range of t": `${round(hook.breaks[i])} to ${round(hook.breaks[i + 1])}`,
  length: round(member.length()),
}));

// %%
const t = slider("parameter t", { max: 7.1, value: 3.4, step: 0.05 });
const index = hook.breaks.findLastIndex((start) => start <= t);
const u = hook.members[index].domain[0] + (t - hook.breaks[index]);
plot(...hook.members, hook.members[index].point(u), {
  title: `t = ${t} falls in the ${names[index]}, at its own u = ${round(u)}`,
  labels: names,
  height: 350,
});

// %% [markdown]
// ## Smooth to the eye, not to the parameter
//
// Drag $t$ steadily and the point races along the line, slows down on the arc and crawls along the polyline. Its speed
// $|C'(t)|$ is the distance covered for each unit of $t$, and every kind of member has its own:
//
// $$\text{line: } L \qquad \text{arc: } r \qquad \text{polyline: } 1$$
//
// Here a line of length $L = 4$ runs into a semicircle of radius $r$. Their directions agree at the joint, which is
// called $G^1$ or *geometric* continuity. For $C^1$ or *parametric* continuity the whole vector $C'(t)$ must agree, in
// size too. The speed is the slope of the graph on the right, so a jump in speed shows as a kink.

// %%
const r = slider("radius r", { min: 0.5, max: 6, value: 1.5, step: 0.1 });
const turn = arc({ center: [4, r], radius: r, from: -90, to: 90 });
const bend = composite(line([0, 0], [4, 0]), turn);

// %% tags=["hide-input"]
const ends = bend.breaks.map((at) => bend.locate(at));
const graph = chart({
  title: "Distance against t",
  x: { label: "t" },
  y: { label: "distance", domain: [0, 24], grid: true },
  marks: [Plot.line(ends, { x: "t", y: "distance", marker: "dot" })],
});
const marked = bend.plot({
  title: "Steps of 0.25 in t",
  ticks: { every: 0.25, labels: false },
  bounds: { min: [0, 0], max: [10, 12] },
  legend: false,
});
show(figure([marked, graph], { width: 720, height: 300 }));
[
  {
    "speed before": round(Math.hypot(...bend.derivatives(0.5)[1])),
    "speed after": round(Math.hypot(...bend.derivatives(1)[1])),
    "turn at the joint": `${round(bend.continuity()[0].angle)}°`,
  },
];

// %% [markdown]
// > A machine that steps evenly in $t$ gets a jolt wherever the speed jumps. `bend.byDistance()` is the same shape with
// > a speed of 1 throughout.
//
// ## Points or a polyline
//
// Copious data is a list of points and a **form** number that says how to read it. Forms 1 to 3 are separate points,
// and forms 11 to 13 join them into a polyline. In both groups the last digit is the *interpretation flag*, which
// tells what is stored for each point:
//
// | flag | stored for each point | points | polyline |
// |---|---|---|---|
// | 1 | $x, y$, with one $z$ for all | form 1 | form 11 |
// | 2 | $x, y, z$ | form 2 | form 12 |
// | 3 | $x, y, z$ and a vector, such as a tool's axis | form 3 | form 13 |
//
// Here are four corners of a rectangle in all six forms: flat, then raised like a stair, then with a vector each.

// %%
const flat = [
  [0, 0],
  [4, 0],
  [4, 3],
  [0, 3],
];
const raised = flat.map(([x, y], i) => [x, y, i]);
const vectors = flat.map(() => [0, 0, 1.5]);
const planar = [copious(1, flat), copious(11, flat)];
const spatial = [copious(2, raised), copious(12, raised)];
const directed = [3, 13].map((form) => copious({ form, vectors }, raised));

// %% tags=["hide-input"]
figure(
  [...planar, ...spatial, ...directed].map((data) =>
    plot(data, { title: `Form ${data.form}: ${data.type}`, legend: false }),
  ),
  { columns: 2, width: 720, height: 840 },
);

// %% [markdown]
// ## Between the points
//
// In all these forms the parameter of point $P_k$ is its **chord length**, the sum of the straight steps that lead to it:
//
// $$t_0 = 0, \qquad t_k = t_{k-1} + |P_k - P_{k-1}|$$
//
// What differs is the answer between two points. Form 1 has nothing there. Form 11 moves along the segment:
//
// $$C(t) = P_{k-1} + \frac{t - t_{k-1}}{t_k - t_{k-1}}\,(P_k - P_{k-1})$$
//
// A seventh form, 63, is a closed planar outline. It does the same as form 11, then takes one more step, from the last
// point back to the first. So it alone has an area.

// %%
const dots = copious(1, flat);
const open = copious(11, flat);
const closed = copious(63, flat);
const chord = slider("chord length t", { max: 14, value: 5.5, step: 0.5 });

// %% tags=["hide-input"]
const answers = [dots, open, closed].map((data) => {
  const isPast = chord > data.domain[1];
  return { data, isPast, point: isPast ? undefined : data.point(chord) };
});
const panels = answers.map(({ data, point }) =>
  plot(data, ...(point ? [point] : []), { title: `Form ${data.form}` }),
);
show(figure(panels, { columns: 3, width: 720, height: 220 }));
answers.map(({ data, isPast, point }) => ({
  form: data.form,
  "t up to": data.domain[1],
  length: data.length(),
  "point at t": point?.slice(0, 2) ?? (isPast ? "past the end" : "none"),
}));

// %% [markdown]
// ## Forms that are only drawn
//
// The other eleven forms are **annotations**: marks on a drawing that are no part of the object. They have points, but
// no parameter, and they cannot be members of a composite curve.
//
// | form | meaning | how the points are read |
// |---|---|---|
// | 20 | centre line through points | in pairs, one for each segment |
// | 21 | centre line through circles' centres | in pairs |
// | 31–38 | hatching of a cut face, by material | in pairs |
// | 40 | witness line, from the part to a dimension | in a chain that starts with a gap |
//
// Here is a bar with two holes, and beside it a cut face. The hatching holds five plain strokes, which the figure draws
// in the pattern of the form's material. The menu changes the form number and none of the points.

// %% tags=["hide-input"]
const box = (left: number, right: number) =>
  path([left, 0])
    .lineTo([right, 0])
    .lineTo([right, 3])
    .lineTo([left, 3])
    .lineTo([left, 0]);
const outlines = bag(
  box(0, 7),
  box(9, 12),
  circle([1.5, 1.5], 0.7),
  circle([5.5, 1.5], 0.7),
);
const middle = copious(
  20,
  [-0.5, 3.5].map((y) => [3.5, y]),
);
const centres = copious(
  21,
  [0.4, 6.6].map((x) => [x, 1.5]),
);
const witnesses = bag(
  [0, 7].map((x) =>
    copious(
      40,
      [0, -0.3, -1.2].map((y) => [x, y]),
    ),
  ),
);
const strokes = [-2, -1, 0, 1, 2].flatMap((c) =>
  [Math.max(0, -c), Math.min(3, 3 - c)].map((x) => [9 + x, x + c]),
);

// %%
const form = choice("hatching form", [31, 32, 33, 34, 35, 36, 37, 38], { value: 32 });
const hatching = copious(form, strokes);
plot(outlines, hatching, middle, centres, witnesses, {
  title: `Form ${form}: ${hatching.type}`,
  labels: [undefined, `form ${form}`, "form 20", "form 21", "form 40"],
  height: 360,
});

// %% [markdown]
// ## Questions to explore
//
// 1. The line makes up nearly half of the hook's length. What share of the range of $t$ does it get? Work out the $t$ of the
//    point furthest to the right, then check with the first slider.
// 2. Where on the hook is the arc's own parameter $u$ negative? Why does that do the composite no harm?
// 3. Which radius makes the bend $C^1$? Why does changing the radius never move the joint away from $t = 1$, or the end
//    from $t = 1 + \pi$?
// 4. At which values of $t$ does form 1 give a point? Over what range do forms 11 and 63 agree? What would you add to
//    the list to make form 11 trace the whole outline?
// 5. You are drawing a section through a bronze bush in a steel housing. Find the two form numbers with the menu.
//    How do their patterns differ?
