// From the seeds of a field to its branches, each once.
import { DEGENERATE, EDGE_BAND, GRAZING, SAME_SITE } from "../../math/tolerances.ts";
import { distance, norm, type Vec3 } from "../../math/vec.ts";
import { contactCurveAt } from "./contact.ts";
import { type Field, hessianAt, isInside, projectToZero, type Site, tangentOf } from "./field.ts";
import { joined } from "./junctions.ts";
import { follow, liesOn } from "./march.ts";
import { type Scan, SEED_RESIDUAL, zerosAround } from "./seeds.ts";
import type { Junction, Track } from "./track.ts";

/** Whether `site` is on the track; with a `tangent`, whether the track also heads that way there. */
function covers({ field, stations }: Track, site: Site, tangent?: Vec3): boolean {
  return stations.some((to, k) => k > 0 && liesOn(field, stations[k - 1], to, site, tangent ?? to.tangent));
}

/** The curves along which the surfaces touch, and the contacts that are on none. */
function sortContacts(
  field: Field,
  contacts: readonly Site[],
  tips: readonly Junction[],
): { curves: Track[]; points: Site[] } {
  const curves: Track[] = [];
  const points: Site[] = [];
  const isNew = (site: Site): boolean => !curves.some((curve) => covers(curve, site));
  for (const site of contacts) {
    const isClear = tips.every(({ point }) => distance(point, site.point) > 0.01 * field.scale.feature);
    if (!isClear || !isInside(field, site, EDGE_BAND) || !isNew(site)) continue;
    const found = contactCurveAt(field, site);
    if (!found) points.push(site);
    else if (isNew(found.seed)) curves.push(follow(found.valley, found.seed, tips));
  }
  return { curves, points: points.filter(isNew) };
}

/**
 * At a distance r from a junction, rounding moves a zero by about noise/r, and a cubic across it errs by about r⁴.
 * The radius balances the two.
 */
function junctionsAt(field: Field, points: readonly Site[]): Junction[] {
  const { feature, noise } = field.scale;
  const junctions: Junction[] = [];
  for (const site of points) {
    if (junctions.some(({ point, radius }) => distance(point, site.point) < 3 * radius)) continue;
    const { strong, weak } = hessianAt(field, site);
    const isPlain = Math.abs(weak) > DEGENERATE * Math.max(Math.abs(strong), DEGENERATE / feature);
    junctions.push({ point: site.point, site, radius: feature * (noise / feature) ** 0.2 * (isPlain ? 2 : 12) });
  }
  return junctions;
}

/** The field, bent by no more than `touch` so that it is exactly zero at the junctions. */
function pinned(field: Field, junctions: readonly Junction[]): Field {
  const at: Field["at"] = (uv, near) => {
    const site = field.at(uv, near);
    let value = site.value;
    for (const junction of junctions) {
      const share = distance(site.point, junction.point) / field.scale.feature;
      if (share < 1) value -= (junction.site?.value ?? 0) * (1 - share * share) ** 3;
    }
    return { ...site, value };
  };
  return junctions.length ? { ...field, at } : field;
}

/** Whether a zero belongs to a contact: the field turns back before it has left the band that counts as zero. */
function isGrazing(field: Field, site: Site): boolean {
  const slope = norm(site.gradient);
  return slope < GRAZING && slope * slope <= 2 * field.scale.touch * Math.abs(hessianAt(field, site).strong);
}

/** Every branch of the field's zero set. `tips` are points of it at which a surface has no tangent plane. */
export function branchesOf(raw: Field, { seeds, contacts }: Scan, tips: readonly Vec3[]): Track[] {
  const { feature, noise } = raw.scale;
  const ends = tips.map((point) => ({ point, radius: 4 * feature * (noise / feature) ** 0.25 }));
  const { curves, points } = sortContacts(raw, contacts, ends);
  const crossings = junctionsAt(raw, points);
  const junctions = [...crossings, ...ends];
  const field = pinned(raw, crossings);
  const exits = crossings.flatMap(({ site, radius }) => (site ? zerosAround(field, site, 3 * radius) : []));
  const tracks: Track[] = [];
  for (const seed of [...seeds, ...exits]) {
    const isNew = (site: Site): boolean =>
      isInside(field, site) &&
      junctions.every(({ point, radius }) => distance(point, site.point) > 2 * radius) &&
      !tracks.some((track) => covers(track, site, tangentOf(site)));
    if (!isNew(seed) || Math.abs(seed.value) > SEED_RESIDUAL * feature) continue;
    const site = projectToZero(field, field.at(seed.uv[field.carrier], seed));
    if (site && isNew(site) && !isGrazing(field, site)) tracks.push(follow(field, site, junctions));
  }
  const isCurve = ({ stations }: Track): boolean =>
    stations.some(({ point }) => distance(point, stations[0].point) > SAME_SITE * feature);
  return joined([...tracks, ...curves].filter(isCurve));
}
