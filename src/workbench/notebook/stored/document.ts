// A notebook as its file holds it, without outputs. Both formats read into this and are written from it.

export type Metadata = Record<string, unknown>;

export interface StoredCell {
  readonly kind: "code" | "markdown" | "raw";
  /** With every blank line. Prose has lost its comment marks. */
  readonly source: string;
  /** Jupyter's, which has the title and the tags among it. */
  readonly metadata: Metadata;
  /** Pasted pictures: by name, then by media type, in Base64. */
  readonly attachments?: Metadata;
  /** Jupyter's name for the cell. */
  readonly id?: string;
  /** The line of a `.ts` file at which `source` starts, counted from 1. */
  readonly line?: number;
  /** Set on a first, raw cell of settings for other programs, which a report does not show. */
  readonly isFrontMatter?: boolean;
}

export interface Document {
  readonly metadata: Metadata;
  readonly cells: readonly StoredCell[];
  readonly warnings?: readonly string[];
}

/** In the first lines of every output whose notebook failed, so that it is not taken for a good one. */
export const FAILED_MARK = "curvesmith-cell-failed";

export const isRecord = (value: unknown): value is Metadata =>
  typeof value === "object" && value !== null && !Array.isArray(value);
export const recordOf = (value: unknown): Metadata => (isRecord(value) ? value : {});
export const isEmpty = (record: Metadata): boolean => Object.keys(record).length === 0;
export const without = (record: Metadata, ...keys: string[]): Metadata =>
  Object.fromEntries(Object.entries(record).filter(([key]) => !keys.includes(key)));

export const tagsOf = ({ tags }: Metadata): string[] => [tags].flat().filter((tag) => typeof tag === "string");

/** The lines between the two `---` of a cell that is front matter. */
export function frontMatterOf(cell: StoredCell | undefined): string[] | undefined {
  if (cell?.kind !== "raw" || !isEmpty(cell.metadata) || cell.attachments) return undefined;
  return /^---\n([^\u2028\u2029]*)\n---$/.exec(cell.source)?.[1].split("\n");
}
