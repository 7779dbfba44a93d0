// The viewer's page. It is the same for every session: the client fills in users' text, and only as text.

export const ICON = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32">
<rect width="32" height="32" rx="7" fill="#1f63c6"/>
<path d="M6 24C20 26 10 6 26 8" fill="none" stroke="#fff" stroke-width="3.2" stroke-linecap="round"/>
</svg>`;

export const PAGE = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Curvesmith</title>
<link rel="icon" href="icon.svg">
<link rel="stylesheet" href="style.css">
<script type="module" src="main.js"></script>
</head>
<body>
<header>
  <h1><img src="icon.svg" alt="" width="22" height="22"><span>Curvesmith</span></h1>
  <p class="status" role="status">Connecting…</p>
  <div class="tools">
    <button class="out" aria-label="Zoom out" title="Zoom out (-)" disabled>−</button>
    <button class="reset" aria-label="Reset the view" title="Reset the view (0)" disabled>100%</button>
    <button class="in" aria-label="Zoom in" title="Zoom in (+)" disabled>+</button>
    <button class="download" title="Download SVG (D)" aria-label="Download SVG" disabled>↓ <span>Download </span>SVG</button>
  </div>
</header>
<nav aria-label="Figures"></nav>
<main>
  <pre class="source"></pre>
  <div class="stage">
    <div class="host"></div>
    <p class="notice">Figures appear here as you make them. Try <code>plot(ellipse([0, 0], 3, 1))</code></p>
  </div>
  <footer>
    <p class="pause" role="alert"></p>
    <p class="hint">Point at a curve to measure it. Drag to pan; scroll or pinch to zoom.
      <span>Arrow keys step through the figures.</span></p>
  </footer>
</main>
</body>
</html>
`;
