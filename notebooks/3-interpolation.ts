// %% [markdown]
// # Uniform, chord-length and centripetal interpolation
//
// Ask two programs for “the cubic spline through these points” and you may get two very
// different curves. In this lesson you will learn what choice lies behind the difference,
// how it causes loops and bulges, and which choice suits which data.

// %% tags=["hide-input"]
import { chart, figure, handles, interp, Plot, plot, show, slider } from "curvesmith";

// %% [markdown]
// ## Points say where, but not when
//
// Think of a curve $C(t)$ as the track of a moving pen, with $t$ as the time. To pass it
// through the points $P_0, \dots, P_n$ we solve
//
// $$C(t_i) = P_i, \qquad i = 0, \dots, n.$$
//
// The data gives us the places $P_i$. The times $t_i$ are ours to choose, and the choice is
// called the **parameterization**. The usual rules work from the *chords*
// $d_i = |P_{i+1} - P_i|$, the straight distances between neighbours:
//
// | rule | time allowed from $P_i$ to $P_{i+1}$ |
// |---|---|
// | uniform | the same for every chord |
// | centripetal | proportional to $\sqrt{d_i}$ |
// | chord length | proportional to $d_i$ |
//
// Here are all three on six points from the section of a pressed steel rib. `fit(0)` asks
// for a tolerance of zero, so each spline goes through every point. Drag one point towards
// its neighbour, then far from it, and see which curve misbehaves each time.

// %%
const rules = ["uniform", "centripetal", "chord"] as const;

function splines(points: number[][], closed = false) {
  return rules.map((rule) => interp(points, { parameterization: rule, closed }).fit(0));
}

const heights = [0, 0.2, 1, 1, 0.2, 0];
const rib = [0, 1, 1.5, 9, 9.5, 10.5].map((x, i) => [x, heights[i]]);

// %%
const points = handles("points", rib);
const three = splines(points);
plot(three, points, { labels: rules, height: 340 });

// %% [markdown]
// Only the timetable differs, as the table below shows with times scaled to run from 0 to 1.
// Before you move a point, the long chord from
// $P_2$ to $P_3$ gets 20% of the time under the uniform rule, 41% under the centripetal
// rule and 66% under chord length.

// %%
three.map(({ params }, i) => ({
  rule: rules[i],
  times: params.map((t) => t.toFixed(2)).join(", "),
}));

// %% [markdown]
// ## Uniform: too much time on a short chord
//
// The velocity and acceleration of a cubic spline never jump. A pen that has raced along a
// long chord cannot slow down at once, and if it then has just as long to cross a short
// chord, it uses up the time by overshooting and coming back.
//
// Take four points, with the outer two a distance $w$ apart and the inner two a gap $g$
// apart. The spline through four points is here a single cubic, and with uniform times its
// horizontal velocity at the top is
//
// $$x'(\tfrac12) = \frac{27g - w}{8}.$$
//
// We use $w = 27$. For $g > 1$ the pen moves forwards at the top. At $g = 1$ it stops for an
// instant and leaves a sharp point, a **cusp**. For $g < 1$ it moves backwards, in a **loop**.

// %%
const gap = slider("gap g", { min: 0.1, max: 4, value: 0.3, step: 0.1 });
const inner = [-gap / 2, gap / 2].map((x) => [x, 12]);
const [peak] = splines([[-13.5, 0], ...inner, [13.5, 0]]);
const [, [velocity]] = peak.derivatives(0.5);

const whole = plot(peak, {
  title: "Uniform times",
  bounds: { min: [-13.5, 0], max: [13.5, 14] },
});
const closeUp = plot(peak.trim(0.3, 0.7), inner, {
  title: `At the top, x′ = ${Number(velocity.toFixed(2))}`,
  bounds: { min: [-2, 11.3], max: [2, 13.5] },
  arrows: 4,
  legend: false,
});
figure([whole, closeUp], { width: 720, height: 320 });

// %% [markdown]
// ## Chord length: too much time on a long chord
//
// Chord length cures this. It makes the average speed $d_i / (t_{i+1} - t_i)$ the same on
// every chord, so the pen never has to brake hard.
//
// It has a fault of its own. The pen leaves the side of the rib heading upwards, and it has
// the whole of the long chord in which to turn round. The longer the chord, the farther it
// drifts. Widen the rib, and watch how far each curve rises above the flat top at $y = 1$.

// %%
const width = slider("width of the top", { min: 1, max: 16, value: 12, step: 0.5 });
const wideRib = rib.map(([x, y], i) => [i < 3 ? x : x - 7.5 + width, y]);
const wide = splines(wideRib);
const bulges = wide.map((curve) => (curve.point(0.5)[1] - 1).toFixed(2));

plot(wide, {
  labels: rules.map((rule, i) => `${rule}: bulge ${bulges[i]}`),
  bounds: { min: [-0.7, -0.2], max: [19.7, 4.7] },
  height: 300,
});

// %% [markdown]
// ## Centripetal: halfway between
//
// The three rules belong to one family:
//
// $$t_{i+1} - t_i \;\propto\; d_i^{\,\alpha}.$$
//
// The exponent $\alpha = 0$ is uniform, $\alpha = 1$ is chord length, and $\alpha = \frac12$ is
// centripetal. The average speed on a chord is then proportional to $d_i^{\,1 - \alpha}$. With
// $\alpha = \frac12$ the pen behaves like a sensible driver: faster on the long straight, and
// slower, but not crawling, where the points crowd into a bend.
//
// The marks on the curve are equal steps of time, so they spread out where the pen is fast.

// %%
const alpha = slider("exponent α", { min: 0, max: 1, value: 0.5, step: 0.05 });
const times = [0];
for (let i = 1; i < rib.length; i++) {
  const chord = Math.hypot(rib[i][0] - rib[i - 1][0], rib[i][1] - rib[i - 1][1]);
  times.push(times[i - 1] + chord ** alpha);
}
const pen = interp(rib, { params: times.map((t) => t / times[5]) }).fit(0);

const ticks = { count: 31, labels: false };
const bounds = { min: [0, -0.2], max: [10.5, 2.7] };
show(plot(pen, { ticks, bounds, legend: false, height: 240 }));
chart({
  height: 200,
  x: { label: "time t" },
  y: { label: "speed", domain: [0, 45], grid: true },
  marks: [Plot.line(pen.sample(121), { x: "t", y: "speed", stroke: "#1660a8" })],
});

// %% [markdown]
// ## Which is the most accurate?
//
// So far we have judged by eye, since nobody told us the true shape of the rib. For a fair
// test, take $n$ points from a circle of radius 1, with long and short steps in turn, and
// measure how far each spline strays from that circle:
//
// $$\text{error} = \max_t \, \bigl|\, |C(t)| - 1 \,\bigr|.$$
//
// At unevenness 0 the steps are equal. At 0.5 the long steps are three times the short ones.

// %%
const uneven = slider("unevenness", { min: 0, max: 0.8, value: 0.5, step: 0.05 });

function onCircle(n: number, shift: number): number[][] {
  return Array.from({ length: n }, (_, i) => {
    const angle = (2 * Math.PI * (i + shift * (i % 2))) / n;
    return [Math.cos(angle), Math.sin(angle)];
  });
}

plot(splines(onCircle(8, uneven), true), {
  labels: rules,
  bounds: { min: [-1.2, -1.2], max: [1.2, 1.2] },
  height: 360,
});

// %%
[8, 16, 32, 64].map((n) => {
  const [uniform, centripetal, chord] = splines(onCircle(n, uneven), true).map((c) => {
    // The pattern repeats after two chords, so those are enough to search.
    const rows = c.trim(0, c.params[2]).sample(120);
    const errors = rows.map(({ x, y }) => Math.abs(Math.hypot(x, y) - 1));
    return Number(Math.max(...errors).toPrecision(3));
  });
  return { points: n, uniform, centripetal, chord };
});

// %% [markdown]
// With uneven steps, doubling the number of points divides the chord-length error by nearly
// 16, and the other two by only about 4. On a finely sampled smooth curve each chord is
// almost as long as its arc, so chord length recovers the steady motion along the curve.
// The other rules make the pen speed up and slow down at every point, and that bends its track.
//
// > **Rule of thumb.** For many points measured on a smooth shape, use chord length. For a few
// > points with sharp turns and very unequal chords, try centripetal. Use uniform when the
// > points really were taken at equal steps of time.
//
// ## Questions to explore
//
// 1. Use the formula to predict $x'(\frac12)$ for a gap of 3, then check it with the slider. Then
//    close the gap and follow the arrows. Does the loop grow or shrink as the two points approach?
// 2. Double the width of the rib's top from 8 to 16. By what factor does each bulge grow?
//    Which rule's bulge does not change, and why not?
// 3. At which width do the three curves on the rib nearly coincide? Work out the five chords
//    to see why.
// 4. Lower $\alpha$ from 1. At about what value do the sides of the rib begin to overhang? What
//    has happened to the ratio of the highest speed to the lowest?
// 5. Set the unevenness to 0. Why are the three columns of errors equal? Now move it by one
//    step. With 64 points, how many times worse than chord length is uniform?
// 6. In the first figure, drag the points until the three curves are one. Must the points lie
//    on a line, or on a circle? Watch the table of times.
