// Fits prepared points run by run, from corner to corner, and puts the results on one knot vector.
import { CurveError } from "../../base/error.ts";
import { joinSplines } from "../../curves/kinds/spline/spline-data.ts";
import { between, onCommonKnots, section } from "../solver/knots.ts";
import { type Net, netOf, splineOf } from "../solver/net.ts";
import { type Prepared, runOf } from "../solver/prepare.ts";
import type { Form, Run } from "../solver/run.ts";
import { compact, type Solution } from "./compact.ts";

/** One solution a problem. Curves of one smooth form share the search for knots; others have their knots merged. */
export function solveAll(forms: readonly Form[], wholes: readonly Prepared[], tolerance: number): Solution[] {
  const [form] = forms;
  const alike = wholes.every(({ corners }, k) => corners.length === 0 && forms[k].closed === form.closed);
  if (wholes.length > 1 && alike) {
    const runs = wholes.map((whole) => runOf(whole, 0, whole.t.length - 1, form.closed));
    const shared = compact(runs, form, tolerance);
    if (shared)
      return shared.params.map((t, k) => ({ net: { ...shared.net, controls: [shared.net.controls[k]] }, params: [t] }));
  }
  const apart = wholes.map((whole, k) => solveWithCorners(whole, forms[k], tolerance));
  return onCommonKnots(apart.map(({ net }) => net)).map((net, k) => ({ ...apart[k], net }));
}

function solveRun(run: Run, form: Form, tolerance: number): Solution {
  const found = compact([run], form, tolerance);
  if (found) return found;
  throw new CurveError(`fit: no spline of degree ${form.degree} passes through these points; give a larger tolerance`);
}

/** Fits from corner to corner. A run across the seam of a closed curve is cut in two there afterwards. */
function solveWithCorners(whole: Prepared, form: Form, tolerance: number): Solution {
  const { corners } = whole;
  const { closed } = form;
  const last = whole.t.length - 1;
  if (corners.length === 0) return solveRun(runOf(whole, 0, last, closed), form, tolerance);
  const stops = closed ? [...corners, corners[0] + last] : [0, ...corners, last];
  const runForm = { ...form, closed: false, count: form.count && 0 };
  const pieces: { net: Net; from: number; to: number; t: Float64Array }[] = [];
  for (let k = 1; k < stops.length; k++) {
    const [from, to] = [stops[k - 1], stops[k]];
    const { net, params } = solveRun(runOf(whole, from, to, closed), runForm, tolerance);
    const [t] = params;
    if (to <= last) pieces.push({ net, from, to, t });
    else {
      const seam = t[last - from];
      pieces.push({ net: section(net, 0, seam), from, to: last, t: t.slice(0, last - from + 1).map((u) => u / seam) });
      const rest = t.slice(last - from).map((u) => (u - seam) / (1 - seam));
      pieces.unshift({ net: section(net, seam, 1), from: 0, to: to - last, t: rest });
    }
  }
  const params = new Float64Array(last + 1);
  for (const { from, to, t } of pieces)
    for (let i = from; i <= to; i++) params[i] = between(whole.t[from], whole.t[to], t[i - from]);
  const splines = pieces.map(({ net }) => splineOf(net));
  return { net: netOf(joinSplines(splines, [0, ...pieces.map(({ to }) => whole.t[to])])), params: [params] };
}
