// What a live figure and whatever draws it tell each other. It is plain data, since they may be in different processes.
// Positions are in the figure's own pixels, which are those of its SVG's viewBox.
import type { Frame, Interval } from "../scene/scene.ts";

/** What each zoomed panel shows, by its index: the least and greatest x, then y. A graph finds its own y. */
export type Windows = Readonly<Record<number, readonly [number, number, number, number]>>;

/** A panel as gestures need it. */
export interface PanelMap {
  /** The frame that `x` and `y` fill. What is drawn may be cut short of it, to make room for longer texts. */
  readonly frame: Frame;
  readonly x: Interval;
  readonly y: Interval;
  /** Their ranges when it is not zoomed. */
  readonly home: readonly [Interval, Interval];
  /** Geometry is zoomed in x and y. A graph is zoomed in x, and so are the other graphs of its `group`. */
  readonly group?: number;
  /** The narrowest range of x that can still be drawn truly. */
  readonly narrowest: number;
}

/** A point that can be dragged. */
export interface HandleSpot {
  readonly key: string;
  readonly label: string;
  readonly panel: number;
  readonly x: number;
  readonly y: number;
}

/** A figure drawn for some windows. */
export interface Drawn {
  readonly svg: string;
  readonly name: string;
  readonly panels: readonly PanelMap[];
  readonly handles: readonly HandleSpot[];
}

/** A place, in one of the panels that show it. */
export interface Marker {
  readonly x: number;
  /** Missing where a graph has no value to mark. */
  readonly y?: number;
  /** The top and bottom of a graph, for a rule through it. */
  readonly rule?: Interval;
}

/** What lies under the pointer. */
export interface Readout {
  readonly markers: readonly Marker[];
  /** Names and formatted values. */
  readonly values: readonly (readonly [string, string])[];
}

/** What draws and measures a live figure. */
export interface Source {
  /** With `isHeld`, the frames stay where they were last drawn, as they must while a handle is dragged. */
  draw(windows: Windows, isHeld?: boolean): Drawn | Promise<Drawn>;
  read(windows: Windows, x: number, y: number): Readout | undefined | Promise<Readout | undefined>;
  /** Moves a handle to a place in its panel's coordinates. */
  move?(key: string, panel: number, x: number, y: number): void;
}
