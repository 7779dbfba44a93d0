// The names and extensions of the formats. This file imports nothing, so that the command line can check a file's
// name and print its help without loading the library.

/** What is known of a format without loading it. */
export interface FileType {
  /** As people write it, such as "IGES". */
  readonly title: string;
  /** In lower case, with the dot. The first is the usual one. */
  readonly extensions: readonly string[];
  /** Whether the format has a writer. */
  readonly canSave: boolean;
}

/** In the order in which messages list them. */
export const FILE_TYPES = {
  iges: { title: "IGES", extensions: [".igs", ".iges"], canSave: true },
  imodeljson: { title: "iModelJson", extensions: [".imjs", ".json"], canSave: true },
  dxf: { title: "DXF", extensions: [".dxf"], canSave: true },
  svg: { title: "SVG", extensions: [".svg"], canSave: true },
  landxml: { title: "LandXML", extensions: [".xml"], canSave: true },
  opendrive: { title: "OpenDRIVE", extensions: [".xodr"], canSave: false },
  csv: { title: "CSV", extensions: [".csv"], canSave: true },
  selig: { title: "Selig", extensions: [".dat"], canSave: true },
} as const satisfies Record<string, FileType>;

/** The extensions under which geometry can be saved. */
export const SAVED_EXTENSIONS: readonly string[] = Object.values<FileType>(FILE_TYPES).flatMap((type) =>
  type.canSave ? type.extensions : [],
);

/** In lower case, with the dot; empty if there is none. */
export const extensionOf = (file: string): string => /\.[^./\\]*$/.exec(file)?.[0].toLowerCase() ?? "";
