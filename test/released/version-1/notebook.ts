// %%
import { arc, copious, load, loadPoints, path, plot, slider } from "curvesmith";

// %%
const corners: number[][] = [[0, 0], [4, 0], [4, 3]];

// %%
copious({form: 63}, corners).length();

// %%
const p = path([0, 0])
  .lineTo([3, 4]);

// %%
p.point({distance: 2.5});

// %%
var r = slider("radius ρ", {min: 1, max: 5, value: 2});

// %%
const circle = arc({center: [0, 0], radius: r});

// %%
circle.close().area().toFixed(12);

// %%
var r = 3;

// %%
load("shapes.igs").units;

// %%
loadPoints("points.csv").length * r;

// %%
plot(p, {title: "Größe <1>"});
