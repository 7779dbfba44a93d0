/** The page's element that matches. */
export function find<T extends Element = HTMLElement>(selector: string): T {
  return document.querySelector(selector) as T;
}
