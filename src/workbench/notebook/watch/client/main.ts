// The script that `--watch` adds to a page. It runs before the page's own, shows the status and fetches each new page.
import { BAR_ID, barHtml, HEARTBEAT_MS, isOld, type Status } from "../status.ts";
import { keepOldOutputs } from "./old-outputs.ts";
import { Reader } from "./reader.ts";

/** A run that is over within this time is not announced, since the bar would only flash. */
const QUICK_MS = 400;
/** A busy machine may miss a few beats. */
const SILENCE_MS = 5 * HEARTBEAT_MS;

const bar = document.getElementById(BAR_ID) as HTMLElement;
const served: Status = JSON.parse(bar.dataset.status as string);
const DISCONNECTED: Status = {
  version: served.version,
  state: "disconnected",
  headline: "This page is disconnected: the command has stopped, and saves no longer reach it.",
};
let [shown, latest] = [served, served];
let [delay, silence]: (number | undefined)[] = [];
let isLeaving = false;

function show(status: Status): void {
  // A screen reader reads out whatever is written, even the same again.
  if (barHtml(status) !== barHtml(shown)) bar.innerHTML = barHtml(status);
  shown = status;
  clearTimeout(delay);
  delay = undefined;
  document.documentElement.toggleAttribute("data-old", isOld(status));
}

function hear(status: Status): void {
  if (status.version !== served.version) {
    if (!isLeaving) location.reload();
    isLeaving = true;
    return;
  }
  latest = status;
  // A socket also closes as the page is left, so that news waits too.
  if (status.state === shown.state || !["running", "disconnected"].includes(status.state)) show(status);
  else if (delay === undefined) delay = window.setTimeout(() => show(isLeaving ? shown : latest), QUICK_MS);
}

function connect(): void {
  const socket = new WebSocket(new URL("events", location.href).href.replace(/^http/, "ws"));
  socket.onmessage = ({ data }) => {
    expectBeat();
    hear(JSON.parse(data).data);
  };
  socket.onclose = () => {
    lose();
    setTimeout(connect, SILENCE_MS);
  };
}

function lose(): void {
  isLeaving = false;
  hear(DISCONNECTED);
}

function expectBeat(): void {
  clearTimeout(silence);
  silence = window.setTimeout(lose, SILENCE_MS);
}

keepOldOutputs();
const reader = new Reader();
bar.addEventListener("click", ({ target }) => {
  const error = document.querySelector<HTMLElement>(`#cell-${shown.failedCell} .outputs > .error`);
  if (error && target instanceof HTMLButtonElement) reader.visit(error);
});
// What a live region holds as the page loads is not read out, so it is written once more.
addEventListener("load", () => {
  bar.innerHTML = barHtml(shown);
});
expectBeat();
connect();
