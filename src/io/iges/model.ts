// Works out what an IGES file places in model space, without building any of it.

import { CurveError } from "../../base/error.ts";
import { Affine } from "../../math/affine.ts";
import type { Report } from "../reading/report.ts";
import { isAppearance } from "./appearance.ts";
import { READERS } from "./entities.ts";
import { LINKS, SKIPPED_NAMES } from "./links.ts";
import type { Entity, IgesFile } from "./sections.ts";

/** A curve, point or subfigure instance, with the entities between it and its scope that have a transform. */
export interface Placed {
  readonly entity: Entity;
  readonly owners: readonly Entity[];
  /** The outermost surface or solid that it is an edge of. */
  readonly body: Entity | undefined;
}

/** Entities that hold no geometry of their own and are used up by others. */
const SUPPORTING = [0, 123, 124, 502];

export const nameOf = ({ id, type }: Entity): string => `entity ${id} (type ${type})`;

const isGeometry = ({ type, form }: Entity): boolean =>
  type === 102 || (type in READERS && !(type === 110 && form !== 0));

export class Model {
  readonly #file: IgesFile;
  readonly #report: Report;
  /** What each entity shows, or the fault that keeps its pointers from being followed. */
  readonly #shown = new Map<Entity, Entity[] | CurveError>();
  readonly #owned = new Set<Entity>();
  readonly #hidden = new Set<Entity>();
  /** The members of composite curves that are themselves read. */
  readonly #composed = new Set<Entity>();
  readonly #scopes = new Map<Entity, Placed[]>();
  readonly #sizes = new Map<Entity, [number, number]>();
  readonly #heights = new Map<Entity, number>();
  readonly #transforms = new Map<number, Affine>();

  constructor(file: IgesFile, report: Report) {
    this.#file = file;
    this.#report = report;
    for (const entity of file.entities) this.#link(entity);
    for (const [entity, shown] of this.#shown) {
      this.#heightOf(entity, 0);
      const isRead = entity.type === 102 && (this.#owned.has(entity) || !this.#isHidden(entity));
      if (isRead && Array.isArray(shown)) for (const member of shown) this.#composed.add(member);
    }
  }

  /** What the file places outside any subfigure. It is refused if that would expand past the limits. */
  top(): Placed[] {
    const roots = this.#file.entities.filter(
      (entity) => entity.type !== 308 && !this.#owned.has(entity) && !this.#isHidden(entity),
    );
    const placed = this.#collect(roots);
    this.#report.checkExpansion("", ...this.#total(placed.map(({ entity }) => entity)));
    return placed;
  }

  /** What a subfigure definition holds. */
  within(definition: Entity): Placed[] {
    const placed = this.#scopes.get(definition) ?? this.#collect(this.shownBy(definition));
    this.#scopes.set(definition, placed);
    return placed;
  }

  shownBy(entity: Entity): Entity[] {
    const shown = this.#shown.get(entity) ?? [];
    if (shown instanceof CurveError) throw shown;
    return shown;
  }

  /** The entity's 124, followed by those that it points to in turn. */
  transformOf(entity: Entity, depth = 0): Affine | undefined {
    if (entity.transform === 0) return undefined;
    const known = this.#transforms.get(entity.transform);
    if (known) return known;
    const matrix = this.#file.at(entity.transform);
    if (matrix.type !== 124) throw new CurveError(`its transform pointer names ${nameOf(matrix)}, not a 124`);
    this.#report.checkDepth(`${nameOf(matrix)}, in a cycle or a long chain of transforms`, depth);
    const values = this.#file.parameters(matrix).numbers(1, 12);
    const own = Affine.fromRows([0, 4, 8].map((at) => values.subarray(at, at + 4)));
    const outer = this.transformOf(matrix, depth + 1);
    const map = outer ? own.followedBy(outer) : own;
    this.#transforms.set(entity.transform, map);
    return map;
  }

  #link(entity: Entity): void {
    const links = LINKS[entity.type];
    const isSkipped = !(
      isGeometry(entity) ||
      SUPPORTING.includes(entity.type) ||
      isAppearance(entity) ||
      (entity.type === 406 && entity.form === 15)
    );
    let shows = false;
    try {
      const { shown, hidden = [] } = links?.(this.#file.parameters(entity), entity) ?? {};
      shows = shown !== undefined;
      for (const pointer of hidden) this.#hidden.add(this.#file.entities[(pointer - 1) / 2]);
      for (const pointer of shown ?? []) this.#owned.add(this.#file.entities[(pointer - 1) / 2]);
      if (shown)
        this.#shown.set(
          entity,
          shown.map((pointer) => this.#file.at(pointer)),
        );
      if (entity.type === 142 && shown?.length === 0)
        this.#report.skip("142 (curve given only in a surface's parameters)");
    } catch (error) {
      if (!(error instanceof CurveError)) throw error;
      this.#shown.set(entity, error);
      shows = true;
    }
    const name = SKIPPED_NAMES[entity.type];
    if (isSkipped && !shows) this.#report.skip(name ? `${entity.type} (${name})` : `entity type ${entity.type}`);
  }

  #isHidden(entity: Entity): boolean {
    return (
      this.#hidden.has(entity) || entity.use === 5 || (entity.use === 1 && entity.isDependent && entity.type !== 106)
    );
  }

  /** How deep references go below an entity; a cycle or too great a depth is refused. */
  #heightOf(entity: Entity, depth: number): number {
    const shown = this.#shown.get(entity);
    const known = Array.isArray(shown) ? this.#heights.get(entity) : 0;
    if (known === -1) this.#report.fail(nameOf(entity), "it is part of a cycle of references");
    // An instance and its definition are one level.
    const below = depth + (entity.type === 308 ? 0 : 1);
    this.#report.checkDepth(nameOf(entity), depth + (known ?? 0));
    if (known !== undefined) return known;
    this.#heights.set(entity, -1);
    const height =
      (shown as Entity[]).reduce((most, child) => Math.max(most, this.#heightOf(child, below)), 0) + below - depth;
    this.#heights.set(entity, height);
    return height;
  }

  /** Follows surfaces, solids and groups down to their curves, each of which is taken once. */
  #collect(roots: readonly Entity[]): Placed[] {
    const placed: Placed[] = [];
    const seen = new Set<Entity>();
    const visit = (entity: Entity, owners: readonly Entity[], body?: Entity): void => {
      if (seen.has(entity) || entity.type === 308) return;
      seen.add(entity);
      const shown = this.#shown.get(entity);
      if (isGeometry(entity) || entity.type === 408 || shown instanceof CurveError) {
        if (!this.#composed.has(entity)) placed.push({ entity, owners, body });
        return;
      }
      const above = entity.transform === 0 ? owners : [entity, ...owners];
      const isGroup = entity.type === 402;
      for (const child of shown ?? [])
        if (!isGroup || !this.#isHidden(child)) visit(child, above, body ?? (isGroup ? undefined : entity));
    };
    // Groups come last, so that a curve which is also an edge gets its owner's transform.
    for (const root of roots) if (root.type !== 402) visit(root, []);
    for (const root of roots) visit(root, []);
    return placed;
  }

  /** How many curves and about how many points, at one a line, these entities expand to. */
  #total(entities: readonly Entity[]): [number, number] {
    const total: [number, number] = [0, 0];
    for (const entity of entities) {
      const shown = this.#shown.get(entity);
      let size = Array.isArray(shown) ? this.#sizes.get(entity) : [1, entity.lineCount];
      if (!size) {
        const parts = this.#total(
          entity.type === 308 ? this.within(entity).map((placed) => placed.entity) : (shown as Entity[]),
        );
        // An empty subfigure still costs an instance.
        size = [Math.max(1, parts[0]), parts[1]];
        this.#sizes.set(entity, size as [number, number]);
      }
      total[0] += size[0];
      total[1] += size[1];
    }
    return total;
  }
}
