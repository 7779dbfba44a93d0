// %% [markdown]
// # Control points, knots and weights
//
// Nearly every free-form curve in a CAD file is stored as three lists: control points, knots
// and weights. In this lesson you will learn what each list does, by changing one at a time.
// Drag the red points with a mouse or a finger, or reach them with Tab and use the arrow keys.

// %% tags=["hide-input"]
import {
  bezier,
  bspline,
  chart,
  choice,
  figure,
  handles,
  Plot,
  plot,
  plotCurvature,
  show,
  slider,
  toggle,
} from "curvesmith";

/** A number to three decimals, for the tables. */
const round = (x: number) => Number(x.toFixed(3));

/** Points from a list of x and a list of y. */
const zip = (xs: number[], ys: number[]) => xs.map((x, i) => [x, ys[i]]);

// %% [markdown]
// ## A Bézier curve is a moving average
//
// A cubic **Bézier curve** blends four **control points**, in shares that change with $t$:
//
// $$C(t) = (1-t)^3 P_0 + 3t(1-t)^2 P_1 + 3t^2(1-t) P_2 + t^3 P_3.$$
//
// The shares are never negative and add up to 1, so the curve stays within the *convex hull* of
// its control points, the shape of a rubber band stretched round them. It starts at $P_0$,
// heading for $P_1$, and arrives at $P_3$ from the direction of $P_2$.
//
// **De Casteljau's construction** finds $C(t)$ with a ruler. Mark the point a share $t$ along
// each leg of the control polygon, and join the marks. Do the same to the new legs, and again,
// until one point is left.

// %%
const four = handles("control points", zip([0, 1, 6, 8], [0, 4, 5, 0]));
const t = slider("t", { value: 0.4, step: 0.01 });

const shorten = (points: number[][]) =>
  points.slice(1).map((to, i) => to.map((x, k) => (1 - t) * points[i][k] + t * x));
const three = shorten(four);
const two = shorten(three);
const [one] = shorten(two);
const legs = [four, three, two].map((points) => bspline(points, { degree: 1 }));

plot(bezier(four), legs, one, four, {
  labels: ["curve", "control polygon", "first step", "second step", "C(t)"],
  height: 420,
});

// %% [markdown]
// The last leg always touches the curve: it is the tangent at $C(t)$.
//
// ## A B-spline keeps a change local
//
// Every control point of a Bézier curve has a share in all of it but the ends, so a repair in one
// place disturbs the rest. A **B-spline** of degree $p$ is a chain of polynomial **spans**, and each
// span depends on only $p + 1$ neighbouring control points:
//
// $$C(t) = \sum_i N_{i,p}(t)\,P_i.$$
//
// Drag $P_1$ and watch the curvature graph. Its right-hand part slides along, because the length
// before it changes, but keeps its values. The comb and the graph show faults that the line hides.

// %%
const start = zip([0, 1, 3, 5, 7, 9, 11, 12], [0, 3, 4, 3, 0.5, 0, 1, 4]);

// %%
const net = handles("control points", start);
const degree = choice("degree", [2, 3, 4, 5, 7], { value: 3 });
const comb = toggle("comb", true);
const spline = bspline(net, { degree });

const drawing = plot(spline, net, { comb, controlPolygon: true, legend: false });
figure([drawing, plotCurvature(spline)], { columns: 1, height: 600 });

// %% tags=["hide-input"]
const original = bspline(start, { degree });
const spanCount = start.length - degree;
const changed = Array.from(
  { length: spanCount },
  (_, i) => (i + 0.5) / spanCount,
).filter((middle) => String(spline.point(middle)) !== String(original.point(middle)));
[{ spans: spanCount, "spans changed": changed.length, length: round(spline.length()) }];

// %% [markdown]
// Where two spans meet, the first $p - 1$ derivatives agree. At degree 2 the curvature jumps there,
// and at degree 3 it is continuous but its graph has corners. At degree 7 the eight points make a
// single span, which is a Bézier curve again.
//
// ## Knots say where the spans meet
//
// The **knots** are the values of $t$ at which one span hands over to the next. With $n$ control
// points there are $n + p + 1$ of them, and $P_i$ has a share only between knots $t_i$ and
// $t_{i+p+1}$. Repeating the first and the last $p + 1$ times pins the curve to its end points.
//
// This cubic has three inner knots, at $\frac12 - d$, $\frac12$ and $\frac12 + d$. The graph shows each
// point's share $N_{i,3}(t)$. Bring the knots together and the middle point's share rises to 1.

// %%
const d = slider("knot spacing d", { max: 0.45, value: 0.25, step: 0.01 });
const knots = [0, 0, 0, 0, 0.5 - d, 0.5, 0.5 + d, 1, 1, 1, 1];

// %%
const seven = handles(
  "control points",
  zip([0, 1, 3, 5, 7, 9, 10], [0, 2, 0.5, 4, 0.5, 2, 0]),
);
plot(bspline(seven, { knots }), seven, {
  controlPolygon: true,
  knots: true,
  legend: false,
  height: 340,
});

// %% tags=["hide-input"]
// A point's share is the height of the spline in which it alone is raised to 1.
const indices = [0, 1, 2, 3, 4, 5, 6];
const shares = indices.flatMap((i) => {
  const raised = indices.map((k) => [k, k === i ? 1 : 0]);
  const basis = bspline(raised, { knots });
  return Array.from({ length: 101 }, (_, k) => ({
    point: `P${i}`,
    t: k / 100,
    share: basis.point(k / 100)[1],
  }));
});
chart({
  height: 220,
  y: { domain: [0, 1] },
  color: { legend: true },
  marks: [
    Plot.ruleX(knots, { strokeDasharray: "3 3" }),
    Plot.line(shares, { x: "t", y: "share", stroke: "point" }),
  ],
});

// %% [markdown]
// > At a knot that appears $m$ times, only the first $p - m$ derivatives need agree. A triple knot in
// > a cubic puts the curve through a control point, and lets it turn a corner there.
//
// ## Weights pull
//
// No polynomial traces a circle exactly. A **rational** curve can: it gives each control point a
// **weight** $w_i$, and divides so that the shares still add up to 1.
//
// $$C(t) = \frac{\sum_i N_{i,p}(t)\,w_i P_i}{\sum_i N_{i,p}(t)\,w_i}$$
//
// A B-spline with weights and any knots is called a NURBS curve. The simplest has three points,
// with weights $1, w, 1$. It is part of an ellipse for $w < 1$, of a parabola for $w = 1$ and of a
// hyperbola for $w > 1$. It is an arc of a circle when the two legs are equal and $w = \cos\theta$,
// where $\theta$ is the angle between a leg and the chord. The legs start equal, with $\theta = 45°$.

// %%
const corner = handles("control points", zip([0, 3, 6], [0, 3, 0]));
const w = slider("weight w", { min: 0.1, max: 3, value: 1.5, step: 0.01 });
const conic = bezier(corner, { weights: [1, w, 1] });
const kind = w < 1 ? "an ellipse" : w > 1 ? "a hyperbola" : "a parabola";

const arch = plot(conic, corner, { controlPolygon: true, legend: false });
const title = `Part of ${kind}`;
show(figure([arch, plotCurvature(conic)], { title, columns: 1, height: 540 }));
[0, 0.5, 1].map((at) => ({ t: at, radius: round(1 / conic.curvature(at)) }));

// %% [markdown]
// ## Questions to explore
//
// 1. Drag the Bézier curve's control points to make an S, then a loop. Between a loop and no loop
//    lies a cusp. What happens to the last leg of the construction there?
// 2. On the cubic B-spline, how many spans change when you move $P_0$? And $P_3$? Put the points back
//    between tries. Predict both answers for degree 2, then check.
// 3. Put four neighbouring control points of that cubic in a line. What does the curvature graph
//    do? How many must be in line at degree 5?
// 4. Set the knot spacing to 0. Where must $P_2$, $P_3$ and $P_4$ lie for the corner to vanish?
// 5. Find the weight that makes the last curve's radius most nearly constant, and compare it with
//    $\cos 45°$. Then drag the middle point straight down to about $y = 1$. Which weight does it take now?
