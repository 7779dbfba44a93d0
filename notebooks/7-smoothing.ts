// %% [markdown]
// # Noise, smoothing and curvature
//
// Measured points are never quite on their curve. An error too small to see in the drawing can
// swamp the curvature, and so every radius that you read from it. In this lesson you will learn
// why that happens, what smoothing trades to cure it, and how far to trust the result.

// %% tags=["hide-input"]
import { arc, figure, handle, interp, plot, plotCurvature, slider } from "curvesmith";

// %% [markdown]
// ## Differences magnify noise
//
// Three points a distance $h$ apart, with heights $y_0, y_1, y_2$, bend by about
//
// $$\kappa \approx \frac{y_0 - 2y_1 + y_2}{h^2}.$$
//
// If each height has an error of standard deviation $\sigma$, this has one of
// $\sqrt{6}\,\sigma/h^2$. Halve the spacing and the error is four times as large: for a curve
// through every point, *more* data gives *worse* curvature.
//
// We measure half of an ellipse, whose true curvature we know. Lengths are in millimetres.

// %%
const truth = arc({ center: [0, 0], u: [60, 0], v: [0, 30], from: -90, to: 90 });

/** Points along the true curve, with normal errors that are the same on every run. */
function measure(count: number, sigma: number) {
  let state = 7;
  const uniform = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  const error = () =>
    sigma * Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  const places = truth.sample(count, { by: "distance" });
  return places.map(({ x, y }) => [x + error(), y + error()]);
}

// %%
const count = slider("points", { min: 10, max: 100, value: 40, step: 5 });
const through = interp(measure(count, 0.05)).fit(0);

plotCurvature([through, truth], {
  labels: ["through every point", "true"],
  range: [-0.1, 0.15],
  height: 300,
});

// %% [markdown]
// The errors are a twentieth of a millimetre, and the curve itself looks perfect. Only its comb
// gives it away.

// %%
plot(interp(measure(40, 0.05)).fit(0), { comb: true, height: 360 });

// %% [markdown]
// ## Stiffness against closeness
//
// A smooth fit does not pass through the points. It makes
//
// $$\sum \text{error}^2 + \lambda \int \text{roughness}^2$$
//
// as small as it can. A soft curve, with a small $\lambda$, follows the noise. A stiff one averages
// the noise over many points, but flattens real features too: that error is called **bias**.
// The right stiffness depends on the noise. Here the true noise is 0.05. Tell the fit otherwise,
// and see both ways of being wrong.

// %%
const told = slider("noise that the fit is told", {
  min: 0.01,
  max: 2,
  value: 0.01,
  log: true,
});
const misled = interp(measure(40, 0.05)).smooth({ noise: told });

plotCurvature([misled, truth], {
  labels: ["smooth", "true"],
  range: [-0.02, 0.1],
  height: 300,
});

// %% [markdown]
// ## Letting the points decide
//
// You need not know the noise. Leave out one point, fit the others, and see how well they predict
// it; do that for every point. A curve that is too soft predicts badly, and so does one that is
// too stiff. This is **cross-validation**, and `smooth()` uses it to choose what to call rough.
//
// The fit also knows how much the points leave open. The shaded band should hold the true
// curvature at about 95 places in 100. It is widest at the ends, where the curve has neighbours
// on one side only.

// %%
const sigma = slider("true noise", { min: 0.005, max: 0.5, value: 0.2, log: true });
const found = interp(measure(60, sigma)).smooth();
const [low, high] = found.curvatureBand({ fraction: 0.5 });
const radii = `${(1 / high).toFixed(1)} to ${(1 / low).toFixed(1)}`;

plotCurvature([found, truth], {
  title: `Noise found: ${found.noise?.toPrecision(2)}. Radius at the tip: ${radii}`,
  labels: ["smooth", "true"],
  range: [-0.02, 0.1],
  height: 320,
});

// %% [markdown]
// ## Blunders
//
// Least squares believes every point, and the square of one gross error outweighs all the rest.
// A **robust** fit sets aside the points that the others cannot predict. One point here
// starts 4 mm too low. Drag it back to the curve, along it, and out on the other side.

// %%
const sound = measure(30, 0.05);
const stray = handle("point 6", [sound[6][0], sound[6][1] - 4]);
const spoilt = sound.with(6, stray);
const fits = [interp(spoilt).smooth(), interp(spoilt).smooth({ robust: true })];
const blunder = truth.closest(stray).distance;

const labels = ["plain", "robust"];
const bounds = { min: [10, -34], max: [50, -16] };
figure(
  [
    plot(fits, stray, { labels, bounds }),
    plotCurvature(fits, { labels, range: [-0.05, 0.1] }),
  ],
  {
    title: `${blunder.toFixed(2)} mm off. Set aside: ${fits[1].outliers.join(", ") || "none"}`,
    columns: 1,
    height: 600,
  },
);

// %% [markdown]
// ## Questions to explore
//
// 1. The half ellipse is 145 mm long. Use $\sqrt{6}\,\sigma/h^2$ to predict the noise in the curvature
//    with 20 points and with 80. Does the first graph agree?
// 2. Tell the fit that the noise is ten times too large. Where is its curvature worst? Is the true
//    curvature still in the band when the noise is told too small?
// 3. The true radius at the tip is $30^2/60 = 15$ mm. How does the width of its interval change when
//    the true noise is ten times as large?
// 4. What is the smallest blunder that is set aside? How many standard deviations is that, and why
//    would it be unwise to set aside every point that is two away?
