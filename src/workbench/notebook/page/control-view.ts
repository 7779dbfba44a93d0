// Joins a control's element to its dial. The element stays in place from run to run, and so keeps a drag and the focus.
import type { Choice, Control, Slider } from "../../../base/listeners.ts";
import { nearestValue, valueAt } from "../../../plot/controls/slider.ts";
import { controlText } from "../../../runtime/outputs/outputs.ts";
import { inputRange } from "../control-html.ts";

function connectSlider(input: HTMLInputElement, output: HTMLOutputElement, control: Slider): void {
  const display = (value: number): void => {
    input.ariaValueText = controlText({ ...control, value });
    output.value = input.ariaValueText;
  };
  const range = inputRange(control);
  const read = (): number =>
    control.log ? valueAt(control, input.valueAsNumber / range.max) : nearestValue(control, input.valueAsNumber);
  for (const name of ["min", "max", "step"] as const) input[name] = String(range[name]);
  if (!input.matches(":active") && read() !== control.value) input.valueAsNumber = range.value;
  display(control.value);
  input.oninput = () => {
    display(read());
    control.dial?.turn(read());
  };
}

function connectChoice(select: HTMLSelectElement, { names, value, dial }: Choice): void {
  // A menu that is open would close if its options were replaced.
  if (select.length !== names.length || names.some((name, i) => select.options[i].textContent !== name)) {
    select.replaceChildren(...names.map((name) => new Option(name)));
  }
  select.selectedIndex = names.indexOf(value);
  select.oninput = () => dial?.turn(names[select.selectedIndex]);
}

/** Has an element from `controlHtml` show how `control` stands, and turn its dial. */
export function connect(element: Element, control: Control): void {
  const part = <Tag extends keyof HTMLElementTagNameMap>(tag: Tag): HTMLElementTagNameMap[Tag] =>
    element.querySelector(tag) as HTMLElementTagNameMap[Tag];
  element.querySelector(":disabled")?.removeAttribute("disabled");
  if (control.kind === "slider") connectSlider(part("input"), part("output"), control);
  else if (control.kind === "choice") connectChoice(part("select"), control);
  else if (control.kind === "toggle") {
    part("input").checked = control.value;
    part("input").oninput = () => control.dial?.turn(part("input").checked);
  } else {
    part("output").value = controlText(control);
    // Unlike `disabled`, this lets the button keep the focus once it has been pressed.
    part("button").ariaDisabled = String(!control.isMoved);
    part("button").onclick = () => control.dial?.turn(undefined);
  }
}
