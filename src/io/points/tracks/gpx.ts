// GPX 1.0 and 1.1: each segment of a track and each route is a line.
import { describe } from "../../../base/print.ts";
import type { Report } from "../../reading/report.ts";
import { type Element, placeOf, readXml } from "../../xml/read.ts";
import { isOnEarth, type Line, linesOrPoints, type Place, titled } from "./line.ts";
import { type Pair, sampled, seenFrom } from "./projection.ts";

/** These hold only other elements, so their text is indentation. */
const HOLDERS = new Set(["gpx", "trk", "trkseg", "trkpt", "rte", "rtept", "wpt", "extensions"]);

/** In metres. A route's points are set by hand or snapped to a map, and lie about this near to the way that was taken. */
const NEAR = 50;
/** A route is judged by this many of its points. */
const PROBES = 20;
/** Routes are compared with tracks until this many distances are found, which bounds the time; the rest are listed. */
const MOST_DISTANCES = 1e8;

/** Whether a text's root element is `gpx`, with or without a prefix. */
export function isGpx(text: string): boolean {
  if (!/^\s*</.test(text)) return false;
  const head = text.slice(0, 1 << 16).replace(/<!--[\s\S]*?(?:-->|$)/g, "");
  return /^(?:[^:]*:)?gpx$/.test(/<([^\s<>/?!]+)/.exec(head)?.[1] ?? "");
}

/** An extension may use GPX's names in a namespace of its own. */
const childrenOf = (parent: Element, name: string): Element[] =>
  parent.children.filter((child) => child.name === name && (!child.namespace || child.namespace === parent.namespace));

const nameOf = (element: Element): string | undefined => childrenOf(element, "name")[0]?.text;

function placeIn(point: Element, report: Report): Place {
  const read = (name: string, text: string | undefined): number => {
    if (text === undefined) report.fail(placeOf(point), `it has no ${name}`);
    // Some devices write the decimal comma of their language. No number here has thousands to mark.
    const plain = text.trim().replace(",", ".");
    const value = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i.test(plain) ? Number(plain) : Number.NaN;
    return Number.isFinite(value)
      ? value
      : report.fail(placeOf(point), `its ${name} is ${describe(text)}, not a number`);
  };
  const [longitude, latitude] = ["lon", "lat"].map((name) => read(name, point.attributes.get(name)));
  if (!isOnEarth([longitude, latitude]))
    report.fail(placeOf(point), `lat ${latitude} and lon ${longitude} are not degrees on the earth`);
  const elevation = childrenOf(point, "ele")[0]?.text.trim();
  return [longitude, latitude, !elevation || /^nan$/i.test(elevation) ? undefined : read("ele", elevation)];
}

/** The texts within a point, those of its extensions too, by the names of their elements. */
const factsIn = ({ children }: Element): [string, string][] =>
  children.flatMap((child) => {
    if (child.children.length > 0) return child.name === "link" ? [] : factsIn(child);
    return child.name === "ele" || !child.text.trim() ? [] : [[child.name, child.text.trim()]];
  });

function isNear([x, y]: Pair, track: readonly Pair[]): boolean {
  return track.some(([ax, ay], i) => {
    const [bx, by] = track[i + 1] ?? track[i];
    const [dx, dy] = [bx - ax, by - ay];
    const share = Math.max(0, Math.min(1, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy) || 0));
    return (ax + share * dx - x) ** 2 + (ay + share * dy - y) ** 2 <= NEAR ** 2;
  });
}

/** Planners write a trip twice: as a track, and as a route of its turns. This leaves out such routes. */
function ownRoutes(routes: readonly Line[], tracks: readonly Line[], report: Report): readonly Line[] {
  const long = tracks.filter(({ places }) => places.length > 1);
  if (routes.length === 0 || long.length === 0) return routes;
  const [centre] = long[0].places;
  const plans = long.map(({ places }) => seenFrom(centre, places));
  const cost = PROBES * plans.reduce((sum, { length }) => sum + length, 0);
  return routes.filter(({ places }, i) => {
    if (places.length < 2 || (i > 0 && i * cost > MOST_DISTANCES)) return true;
    const repeats = seenFrom(centre, sampled(places, PROBES)).every((p) => plans.some((plan) => isNear(p, plan)));
    if (repeats) report.skip("route that repeats a track");
    return !repeats;
  });
}

/** The lines of a GPX text: its tracks' segments, and then its routes. */
export function gpxLines(text: string, report: Report): Line[] {
  const [root] = readXml(text, report, { keepsText: (name) => !HOLDERS.has(name) });
  if (!root) return [];
  const lineOf = (title: string, points: readonly Element[]): Line => ({
    title,
    places: points.map((point) => placeIn(point, report)),
    factsAt: (index) => factsIn(points[index]),
  });
  const tracks = childrenOf(root, "trk").flatMap((track) => {
    const title = titled("track", nameOf(track));
    // Some writers leave the segment out, and put the points in the track itself.
    const segments = [track, ...childrenOf(track, "trkseg")]
      .map((segment) => childrenOf(segment, "trkpt"))
      .filter(({ length }) => length > 0);
    return segments.map((points, i) => lineOf(segments.length > 1 ? `segment ${i + 1} of ${title}` : title, points));
  });
  const routes = childrenOf(root, "rte").map((route) =>
    lineOf(titled("route", nameOf(route)), childrenOf(route, "rtept")),
  );
  const waypoints = lineOf("waypoints", childrenOf(root, "wpt"));
  return linesOrPoints([...tracks, ...ownRoutes(routes, tracks, report)], waypoints, "waypoint", report);
}
