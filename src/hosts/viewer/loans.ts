/** How many viewers rely on each attribute or style that one of them has put on a canvas. */
const borrowers = new WeakMap<Element, Record<string, number>>();

interface Mark {
  name: string;
  isThere: boolean;
  put(): void;
  remove(): void;
}

/** Marks an element, unless its page has. The result takes the mark off, once no other viewer needs it. */
function lend(element: Element, { name, isThere, put, remove }: Mark): () => void {
  const counts = borrowers.get(element) ?? {};
  borrowers.set(element, counts);
  if (isThere && !counts[name]) return () => {};
  if (!isThere) put();
  counts[name] = (counts[name] ?? 0) + 1;
  return () => void (--counts[name] || remove());
}

export const lendAttribute = (element: Element, name: string, value: string): (() => void) =>
  lend(element, {
    name,
    isThere: element.hasAttribute(name),
    put: () => element.setAttribute(name, value),
    remove: () => element.removeAttribute(name),
  });

export const lendStyle = (element: HTMLElement, name: string, value: string): (() => void) =>
  lend(element, {
    name,
    isThere: element.style.getPropertyValue(name) !== '',
    put: () => element.style.setProperty(name, value),
    remove: () => element.style.removeProperty(name),
  });
