// Controls as Jupyter widgets. A widget is a model, whose state the kernel and the front end keep alike over a comm.
import { randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import type { Choice, Slider, Toggle } from "../../base/listeners.ts";
import { shareOf, valueAt } from "../../plot/controls/slider.ts";
import { inputRange } from "../notebook/control-html.ts";
import type { Fields } from "./wire.ts";

export const WIDGET_TARGET = "jupyter.widget";
/** The versions of the widgets' messages, and of the models of ipywidgets 8. */
const PROTOCOL = "2.0.0";
const MODELS = "2.0.0";
/** A front end adds up its steps in binary, and the error lies beyond so many digits. */
const SURE_DIGITS = 12;

export type Publish = (type: string, content: object, metadata?: object) => void;

/** The open widgets, by their comms' ids. */
export class Widgets extends Map<string, Widget> {
  readonly publish: Publish;

  constructor(publish: Publish) {
    super();
    this.publish = publish;
  }
}

export class Widget {
  readonly id: string = randomUUID().replaceAll("-", "");
  /** Hears that a front end, known by its session, has changed the state. */
  onChange: ((changes: Fields, session: unknown) => Promise<void>) | undefined;
  readonly #widgets: Widgets;
  readonly #state: Fields;

  /** `kind` is the name of the model, such as "Checkbox". */
  constructor(widgets: Widgets, kind: string, state: Fields) {
    const isBase = kind === "Layout";
    const isStyle = kind.endsWith("Style");
    const module = (isOfBase: boolean): string => `@jupyter-widgets/${isOfBase ? "base" : "controls"}`;
    this.#widgets = widgets.set(this.id, this);
    this.#state = {
      _model_name: `${kind}Model`,
      _model_module: module(isBase),
      _model_module_version: MODELS,
      _view_name: `${isStyle ? "Style" : kind}View`,
      _view_module: module(isBase || isStyle),
      _view_module_version: MODELS,
      ...state,
    };
    const data = { state: this.#state, buffer_paths: [] };
    widgets.publish("comm_open", { comm_id: this.id, target_name: WIDGET_TARGET, data }, { version: PROTOCOL });
  }

  /** How another model's state names it. */
  get reference(): string {
    return `IPY_MODEL_${this.id}`;
  }

  /** The media type and the data that show it. */
  get view(): Fields {
    return { "application/vnd.jupyter.widget-view+json": { model_id: this.id, version_major: 2, version_minor: 0 } };
  }

  /** Sends only what has changed, so that a drag is not disturbed. */
  set(state: Fields): void {
    const changes = Object.entries(state).filter(([name, value]) => !isDeepStrictEqual(value, this.#state[name]));
    this.note(state);
    if (changes.length > 0) this.#send(Object.fromEntries(changes));
  }

  /** Takes note of what the front end already shows. */
  note(state: Fields): void {
    Object.assign(this.#state, state);
  }

  /** Takes the data of a message from a front end. */
  async receive({ method, state }: Fields, session: unknown): Promise<void> {
    if (method === "request_state") this.#send(this.#state);
    else if (method === "update") await this.onChange?.(Object(state), session);
  }

  close(): void {
    if (this.#widgets.delete(this.id)) this.#widgets.publish("comm_close", { comm_id: this.id, data: {} });
  }

  #send(state: Fields): void {
    this.#widgets.publish("comm_msg", { comm_id: this.id, data: { method: "update", state, buffer_paths: [] } });
  }
}

/** The controls that have a widget. Handles need a live figure, which only a page has. */
export type Turnable = Slider | Choice | Toggle;

/** The model that stands for a control, and its state. */
export function modelOf(control: Turnable): [kind: string, state: Fields] {
  const { label: description, value } = control;
  if (control.kind === "toggle") return ["Checkbox", { description, value, indent: false }];
  if (control.kind === "choice") {
    return ["Dropdown", { description, _options_labels: control.names, index: control.names.indexOf(control.value) }];
  }
  if (!control.log) return ["FloatSlider", { description, ...inputRange(control), readout_format: "~g" }];
  const [min, max] = [Math.log10(control.min), Math.log10(control.max)];
  const step = (max - min || 1) / inputRange(control).max;
  return ["FloatLogSlider", { description, base: 10, min, max, step, value, readout_format: ".3~g" }];
}

/** The control as a change of its model's state leaves it, if the change is one of its value. It is not yet checked. */
export function turned(control: Turnable, { value, index }: Fields): Turnable | undefined {
  if (control.kind === "toggle") return typeof value === "boolean" ? { ...control, value } : undefined;
  if (control.kind === "choice") {
    const name = typeof index === "number" ? control.names[index] : undefined;
    return name === undefined ? undefined : { ...control, value: name };
  }
  if (typeof value !== "number") return undefined;
  const sure = Number(value.toPrecision(SURE_DIGITS));
  return { ...control, value: control.log ? valueAt(control, shareOf({ ...control, value: sure })) : sure };
}
