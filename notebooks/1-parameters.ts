// %% [markdown]
// # Parameter, fraction and distance
//
// Ask two CAD systems for the point "half way along" one curve and you may get two different points. Neither is
// wrong: a curve is a shape together with a timetable $C(t)$ for travelling along it, and the timetables differ.
//
// In this lesson you will learn to
//
// - name a place on a curve by parameter, by fraction and by distance, and convert between them;
// - use the speed $|C'(t)|$ to predict where points bunch up;
// - change a curve's parameter, and say which of its properties change with it.

// %% tags=["hide-input"]
import {
  type Curve,
  chart,
  ellipse,
  figure,
  handles,
  lineString,
  Plot,
  parametric,
  plot,
  polyline,
  show,
  slider,
} from "curvesmith";

/** A number to three decimals, for the tables. */
const round = (x: number) => Number(x.toFixed(3));

// %% [markdown]
// ## One polyline, two timetables
//
// Join four points by segments of length 2, 5 and 13. The iTwin geometry library calls this a *line string* and
// gives every segment an equal share of the parameter; here, vertex $i$ is at $t = i$. The IGES exchange format
// gives each segment a share equal to its length, so its $t$ runs from 0 to 20.
//
// To compare the two, map each range $[t_0, t_1]$ onto $[0, 1]$. The result is the **fraction**:
//
// $$f = \frac{t - t_0}{t_1 - t_0}$$

// %%
const vertices = handles("vertices", [
  [0, 0],
  [2, 0],
  [5, 4],
  [18, 4],
]);
const itwin = lineString(vertices);
const iges = polyline(vertices);

// %%
const fraction = slider("fraction f", { value: 0.5, step: 0.01 });
const [s1, s2] = [itwin, iges].map((curve) => curve.length(0, { fraction }));
plot(iges, itwin.point({ fraction }), iges.point({ fraction }), vertices, {
  labels: [undefined, `iTwin: ${round(s1)} along`, `IGES: ${round(s2)} along`],
  height: 360,
});

// %% [markdown]
// The two points start together and finish together. In between, iTwin's lags behind, because it spends a third of
// the journey on a segment that is only a tenth of the length. Drag a vertex: the lag changes with the lengths of the
// segments, and the graph and the table below follow. The numbers in the text are for the vertices as they start.
//
// ## Distance belongs to the shape
//
// The third name for a place is its **distance** $s$ from the start, as a tape laid along the curve would measure
// it. The tape knows nothing of timetables, so both systems agree on the point at a given distance. They only
// disagree on its $t$ and its $f$. The method `locate` takes any one of the three names and returns them all.

// %%
const max = Math.min(itwin.length(), iges.length());
const distance = slider("distance s", { max, value: 10, step: 0.5 });
const places = [
  { system: "iTwin", ...itwin.locate({ distance }), point: itwin.point({ distance }) },
  { system: "IGES", ...iges.locate({ distance }), point: iges.point({ distance }) },
];

// %% tags=["hide-input"]
const timetables = [
  ...itwin.sample(4).map((row) => ({ ...row, system: "iTwin" })),
  ...iges.sample(2).map((row) => ({ ...row, system: "IGES" })),
];
show(
  chart({
    height: 260,
    x: { label: "fraction f" },
    y: { label: "distance s", grid: true },
    color: {
      legend: true,
      domain: ["iTwin", "IGES"],
      range: ["darkorange", "seagreen"],
    },
    marks: [
      Plot.ruleY([distance], { strokeDasharray: "3 3" }),
      Plot.line(timetables, { x: "fraction", y: "distance", stroke: "system" }),
      Plot.dot(places, { x: "fraction", y: "distance", fill: "system", r: 5 }),
    ],
  }),
);
places.map(({ system, t, fraction, point: [x, y] }) => ({
  system,
  t: round(t),
  fraction: round(fraction),
  x: round(x),
  y: round(y),
}));

// %% [markdown]
// > A fraction is a share of the parameter's range. It is a share of the length only when this graph is one
// > straight line.
//
// ## Speed: the ellipse
//
// The rate at which distance grows with $t$ is the **speed**, and distance is its integral:
//
// $$\frac{ds}{dt} = |C'(t)|, \qquad s(t) = \int_{t_0}^{t} |C'(\tau)|\,d\tau$$
//
// A smooth curve can have an uneven speed too. For the ellipse $C(t) = (a\cos t,\ b\sin t)$ it is
//
// $$|C'(t)| = \sqrt{a^2\sin^2 t + b^2\cos^2 t},$$
//
// which is $b$ at the left and right ends and $a$ at the top and bottom. Equal steps of $t$ crowd together where the
// speed is low. Here $a = 4$, and the curve is marked at 24 equal steps.

// %%
const b = slider("semi-axis b", { min: 0.5, max: 4, value: 1.5, step: 0.1 });
const oval = ellipse([0, 0], 4, b);
const bounds = { min: [-4, -4], max: [4, 4] };
const ticks = { count: 24, labels: false };
show(oval.plot({ color: "speed", ticks, bounds, height: 440 }));
const share = oval.locate({ fraction: 1 / 8 }).distance / oval.length();
show(`The first 12.5% of t covers ${(100 * share).toFixed(1)}% of the length.`);

// %% [markdown]
// ## The same shape on a new timetable
//
// To **reparameterize** a curve is to replace $t$ by an increasing function $\varphi(u)$. The new curve
// $D(u) = C(\varphi(u))$ visits the same points in the same order, and by the chain rule its speed is
//
// $$|D'(u)| = |C'(\varphi(u))|\;\varphi'(u).$$
//
// Take a semicircle of radius 1, with $t$ from 0 to $\pi$, and $\varphi(u) = \pi\,(u + k\,u\,(1 - u))$ with $u$ from 0
// to 1. This $\varphi$ increases as long as $|k| < 1$.

// %%
const k = slider("k", { min: -0.9, max: 0.9, value: 0.7, step: 0.1 });
const phi = (u: number) => Math.PI * (u + k * u * (1 - u));
const warped = parametric((u) => [Math.cos(phi(u)), Math.sin(phi(u))], [0, 1]);
warped.plot({
  title: "Equal steps of u",
  ticks: { every: 0.1 },
  bounds: { min: [-1.1, 0], max: [1.1, 1.1] },
  legend: false,
  height: 320,
});

// %% tags=["hide-input"]
[0, 0.5, 1].map((u) => ({
  u,
  distance: round(warped.length(0, u)),
  speed: round(Math.hypot(...warped.derivatives(u)[1])),
  curvature: round(warped.curvature(u)),
}));

// %% [markdown]
// The marks slide and the speed changes, but the whole length stays $\pi$ and the curvature stays 1. Length,
// curvature and the direction of the tangent are properties of the shape. Derivatives are properties of the timetable.
//
// ## Distance as the parameter
//
// One timetable is special: choose $\varphi$ to be the inverse of $s(t)$. The parameter is then the distance itself,
// and the speed is 1 everywhere. You need it to space bolts round a flange, or to feed a cutter at a steady rate.
//
// For the ellipse $s(t)$ has no elementary formula, so `byDistance` integrates and inverts it numerically. Here are
// bolts at equal fractions of an ellipse, before and after that change. The table measures along the curve from each
// bolt to the next.

// %%
const bolts = slider("bolts", { min: 3, max: 32, value: 20, step: 1 });
const steps = Array.from({ length: bolts }, (_, i) => i / bolts);
const flange = ellipse([0, 0], 4, 1.2);
const even = flange.byDistance();
const before = flange.points(steps, { by: "fraction" });
const after = even.points(steps, { by: "fraction" });

// %% tags=["hide-input"]
const gaps = (curve: Curve) =>
  steps.map((f) => curve.length({ fraction: f }, { fraction: f + 1 / bolts }));
show(
  figure(
    [
      plot(flange, before, { title: "Equal steps of t" }),
      plot(flange, after, { title: "Equal steps of distance" }),
    ],
    {
      width: 720,
      height: 230,
    },
  ),
);
Object.entries({ t: gaps(flange), distance: gaps(even) }).map(([name, lengths]) => ({
  "steps of": name,
  "shortest arc": round(Math.min(...lengths)),
  "longest arc": round(Math.max(...lengths)),
}));

// %% [markdown]
// ## Questions to explore
//
// 1. At what fraction is iTwin's point furthest behind IGES's, measured along the polyline? Predict it from the
//    graph of distance against fraction, then check with the first slider.
// 2. A drawing puts a weld at fraction 0.35 of the IGES polyline. What fraction must you give iTwin to get the same
//    point? Convert through the distance.
// 3. For which $b$ does the first 12.5% of $t$ cover 12.5% of the ellipse's length? As $b$ shrinks to 0, the share
//    tends to $(1 - \cos 45^\circ)/4$. Why? How near does the slider get?
// 4. Which $k$ makes the semicircle's speed three times as great at the start as at the end? Why does the speed at
//    $u = 0.5$ never change?
// 5. For just one number of bolts on the slider, equal steps of $t$ are also equal steps of distance. Find it, and
//    explain it by symmetry.
// 6. Drag the vertices until the two systems agree at every fraction. What must be true of the three segments? Do
//    their directions matter?
