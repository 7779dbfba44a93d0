/** The SVG with its ids, and the references to them, numbered in order after `prefix`. Text is left alone. */
function renumberIds(svg: string, prefix: string): string {
  const ids = new Map<string, string>();
  for (const [, id] of svg.matchAll(/<[^<>]*? id="([^"]*)"/g)) if (!ids.has(id)) ids.set(id, `${prefix}-${ids.size}`);
  if (ids.size === 0) return svg;
  return svg.replace(/<[^<>]*>/g, (tag) =>
    tag.replace(/( id="|url\(#|href="#)([^")]*)/g, (_, lead: string, id: string) => lead + (ids.get(id) ?? id)),
  );
}

/** Ids that follow from the content and `place` alone: the same each time, and apart from other charts' on a page. */
export function withOwnIds(svg: string, place = 0): string {
  if (!svg.includes(' id="')) return svg;
  const plain = renumberIds(svg, "");
  return renumberIds(plain, `chart-${hashOf(plain)}-${place}`);
}

/** FNV-1a. */
export function hashOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(36);
}
