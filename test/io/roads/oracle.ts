// A reader of LandXML that shares nothing with the product. It goes by lengths and radii, as a setting-out program
// does, where the product goes by points. Points are complex numbers, as [east, north].
import { JSDOM } from "jsdom";

const { DOMParser } = new JSDOM().window;
const mul = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
const plus = ([a, b], [c, d]) => [a + c, b + d];
const cis = (angle, size = 1) => [size * Math.cos(angle), size * Math.sin(angle)];
const towards = (from, to) => Math.atan2(to[1] - from[1], to[0] - from[0]);

/** The Fresnel integral of exp(i·c·u²/2) from 0 to s, by its power series. */
function fresnel(c, s) {
  let [sum, term] = [
    [0, 0],
    [s, 0],
  ];
  for (let n = 0; n < 150; n++) {
    sum = plus(sum, mul(term, [1 / (2 * n + 1), 0]));
    term = mul(term, [0, (c * s * s) / 2 / (n + 1)]);
  }
  return sum;
}

/** The point at s of a clothoid from the origin along +x, as a part of the one through its inflection. */
export function clothoid(k0, k1, length, s = length) {
  const c = (k1 - k0) / length;
  const from = k0 / c;
  // Far from the inflection the series loses its digits, and Simpson's rule serves.
  if (Math.abs(c) * Math.max(from ** 2, (from + s) ** 2) > 24) {
    const steps = 2000;
    const weight = (i) => ((i % steps === 0 ? 1 : 2 + 2 * (i % 2)) * s) / steps / 3;
    const heading = (u) => u * (k0 + (c * u) / 2);
    return Array.from({ length: steps + 1 }, (_, i) => cis(heading((i * s) / steps), weight(i))).reduce(plus);
  }
  return mul(plus(fresnel(c, from + s), fresnel(c, -from)), cis((-c * from * from) / 2));
}

function elementOf(node) {
  const number = (name) => Number(node.getAttribute(name).replace("INF", "Infinity"));
  const place = (tag) => node.querySelector(tag).textContent.split(" ").map(Number).reverse();
  const [start, end, length] = [place("Start"), place("End"), number("length")];
  const sense = node.getAttribute("rot") === "cw" ? -1 : 1;
  const at = {
    Line: (s) => plus(start, cis(towards(start, end), s)),
    Curve: (s) =>
      plus(place("Center"), cis(towards(place("Center"), start) + (sense * s) / number("radius"), number("radius"))),
    Spiral: (s) =>
      plus(
        start,
        mul(
          clothoid(sense / number("radiusStart"), sense / number("radiusEnd"), length, s),
          cis(towards(start, place("PI"))),
        ),
      ),
  }[node.tagName];
  return { node, tag: node.tagName, station: number("staStart"), length, end, at, place };
}

export function readAlignments(text) {
  const document = new DOMParser().parseFromString(text, "application/xml");
  if (document.querySelector("parsererror")) throw new Error(document.documentElement.textContent);
  return [...document.querySelectorAll("LandXML > Alignments > Alignment")].map((node) => ({
    name: node.getAttribute("name"),
    station: Number(node.getAttribute("staStart")),
    length: Number(node.getAttribute("length")),
    elements: [...node.querySelector("CoordGeom").children].map(elementOf),
  }));
}
