// The scale for a quantity such as curvature, which may be gentle along most of a curve, hundreds of times
// greater at a nose, and unbounded at a cusp.
import { cover, extent, type Interval, type Pairs, type Range, unwarp, warp } from "../scene/scene.ts";

/** A peak counts in full if a quarter of its height lasts for this share of the length. A cusp's does not. */
const LASTING = 1e-4;
const HEADROOM = 4;
/** The scale is logarithmic where the peak is more than this many times the mean. */
const CONTRAST = 12;

interface Step {
  readonly sign: number;
  readonly size: number;
  readonly length: number;
}

/** The stretches between samples on which the graph is not zero, the tallest first. */
function stepsOf(graph: Pairs): Step[] {
  const steps: Step[] = [];
  for (let i = 2; i < graph.length; i += 2) {
    const size = Math.min(Math.abs(graph[i - 1]), Math.abs(graph[i + 1]));
    if (size > 0) steps.push({ sign: Math.sign(graph[i + 1]), size, length: graph[i] - graph[i - 2] });
  }
  return steps.sort((a, b) => b.size - a.size);
}

/** The greatest size that the steps keep up for `length` in all. */
function lastingSize(steps: readonly Step[], length: number): number {
  let passed = 0;
  for (const step of steps) {
    passed += step.length;
    if (passed >= length) return step.size;
  }
  return 0;
}

/** The values to be shown, and their mean magnitude where they are not zero. */
function measure(graph: Pairs): { shown: Interval; mean: number } {
  const [min, max] = extent(graph, 1, 2);
  const steps = stepsOf(graph);
  const length = steps.reduce((sum, step) => sum + step.length, 0);
  if (length === 0) return { shown: [0, 0], mean: 0 };
  const lasting = lastingSize(steps, LASTING * length);
  const limit = (peak: number, sign: number): number => {
    if (sign * peak <= HEADROOM * lasting) return peak;
    const onThisSide = steps.filter((step) => step.sign === sign);
    return sign * 1.5 * lastingSize(onThisSide, LASTING * length);
  };
  const mean = steps.reduce((sum, step) => sum + Math.min(step.size, lasting) * step.length, 0) / length;
  return { shown: [limit(min, -1), limit(max, 1)], mean };
}

/** A range that covers zero and the graphs but for their unbounded spikes, and the `limits` at which to cut those. */
export function clippedRange(graphs: readonly Pairs[], label: string): { range: Range; limits: Interval } {
  const measures = graphs.map(measure);
  const limits = cover([[0, 0], ...measures.map(({ shown }) => shown)]);
  const peak = Math.max(-limits[0], limits[1]);
  if (peak === 0) return { range: { label, domain: [-1.2, 1.2] }, limits };
  const mean = Math.min(...measures.map((each) => each.mean || Infinity));
  // Half a power of ten, which leaves that power's tick room beside zero's.
  const knee = peak > CONTRAST * mean ? 10 ** Math.round(Math.log10(mean / 6)) / 2 : undefined;
  // A margin of equal width on the page above and below, whatever the scale.
  const [low, high] = limits.map((value) => warp(value, knee));
  const margin = 0.08 * (high - low);
  const domain = [unwarp(low - margin, knee), unwarp(high + margin, knee)] as const;
  return { range: { label: knee ? `${label}, symmetric log` : label, domain, knee }, limits };
}

/** A linear range with the given limits, and the usual margin. */
export function fixedRange(limits: Interval, label: string): { range: Range; limits: Interval } {
  const margin = 0.08 * (limits[1] - limits[0]);
  return { range: { label, domain: [limits[0] - margin, limits[1] + margin], isFixed: true }, limits };
}

/** The graph with a vertex wherever it crosses a limit, so that a gentle slope is cut at the right place. */
export function withCrossings(graph: Pairs, [low, high]: Interval): number[] {
  const xy: number[] = [];
  for (let i = 0; i < graph.length; i += 2) {
    const [x, y] = [graph[i - 2], graph[i - 1]];
    for (const edge of y < graph[i + 1] ? [low, high] : [high, low]) {
      const share = (edge - y) / (graph[i + 1] - y);
      if (share > 0 && share < 1) xy.push(x + share * (graph[i] - x), edge);
    }
    xy.push(graph[i], graph[i + 1]);
  }
  return xy;
}

/** The graph cut off at the limits, and the points at which it leaves them upwards and downwards. */
export function cutOff(graph: Pairs, [low, high]: Interval): { xy: number[]; above: number[]; below: number[] } {
  const xy: number[] = [];
  const above: number[] = [];
  const below: number[] = [];
  const sideOf = (i: number): number => (graph[i + 1] > high ? 1 : graph[i + 1] < low ? -1 : 0);
  for (let i = 0; i < graph.length; i += 2) {
    const side = sideOf(i);
    if (side === 0) {
      xy.push(graph[i], graph[i + 1]);
      continue;
    }
    const edge = side > 0 ? high : low;
    if (sideOf(i - 2) !== side) {
      xy.push(graph[i], edge, Number.NaN, Number.NaN);
      (side > 0 ? above : below).push(graph[i], edge);
    }
    if (sideOf(i + 2) !== side) xy.push(graph[i], edge);
  }
  return { xy, above, below };
}
