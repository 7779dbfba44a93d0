/** The style sheet of live figures. A page of its own may set --ink, --soft and --accent. */
export const LIVE_STYLE = `
.live { position: relative; }
.live-sheet { position: relative; width: fit-content; max-width: 100%; cursor: crosshair; touch-action: pan-x pan-y;
  user-select: none; -webkit-user-select: none; -webkit-tap-highlight-color: transparent; }
.live-picture > svg { display: block; max-width: 100%; height: auto; }
.live-sheet.zoomed, .live.fills .live-sheet { touch-action: none; }
.live-sheet.dragged { cursor: grabbing; }
.live.fills { overflow: hidden; }
.live.fills .live-sheet { position: absolute; inset: 2%; width: auto; }
.live.fills .live-picture, .live.fills .live-picture > svg { width: 100%; height: 100%; }
.live-markers { position: absolute; inset: 0; width: 100%; height: 100%; pointer-events: none; overflow: hidden; }
.live-markers .marker { fill: #d6336c; fill-opacity: 0.25; stroke: #d6336c; stroke-width: 2; }
.live-markers .rule { stroke: #d6336c; stroke-opacity: 0.6; }
.live-handle { position: absolute; width: 28px; height: 28px; margin: -14px; padding: 0; border: 0; border-radius: 50%; cursor: grab;
  background: radial-gradient(circle, #d6336c 3.5px, #d6336c38 4.5px 9px, #0000 10px); touch-action: none; }
.live-handle:hover, .live-handle:focus-visible { background: radial-gradient(circle, #d6336c 4.5px, #d6336c55 5.5px 12px, #0000 13px); }
.live-handle:focus-visible { outline: 2px solid var(--accent, #1f63c6); outline-offset: -1px; }
.live-handle:active { cursor: grabbing; }
@media (pointer: coarse) { .live-handle { width: 44px; height: 44px; margin: -22px; } }
.live-bar { display: flex; align-items: flex-start; gap: 0.6rem; font: 0.72rem/1.35 system-ui, "DejaVu Sans", sans-serif; color: var(--soft, #5a6573); }
.live-tools { display: flex; flex: none; gap: 3px; }
.live-tools button { min-width: 1.9rem; height: 1.9rem; padding: 0 0.4rem; border: 1px solid #d5dae1; border-radius: 5px; background: none;
  color: inherit; font: inherit; font-size: 0.85rem; cursor: pointer; }
.live-tools button:hover { background: #e7effb; }
.live-bar .readout { display: flex; flex: 1; flex-wrap: wrap; gap: 0 0.9em; min-width: 0; min-height: 2.7em; margin: 0; }
.live-bar .readout:empty::before { content: attr(data-hint); }
.live-bar .readout div { display: flex; gap: 0.3em; max-width: 100%; }
.live-bar .readout dd { margin: 0; color: var(--ink, #1c2430); font-variant-numeric: tabular-nums; overflow-wrap: anywhere; }
@media (max-width: 40rem) { .live-bar { flex-wrap: wrap; padding: 0 1rem; } .live-bar .readout { flex-basis: 100%; min-height: 5.4em; } }
@media print { .live-bar, .live-handle, .live-markers { display: none; } }
`;
