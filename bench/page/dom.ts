export const find = <Element extends HTMLElement>(id: string): Element => document.getElementById(id) as Element;

/** Strings become text, never markup. */
export function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const created = Object.assign(document.createElement(tag), { className });
  created.append(...children);
  return created;
}

/** A panel under a title, whose backticks are for Markdown. */
export const section = (title: string, ...children: Node[]): HTMLElement =>
  element('section', '', element('h2', '', title.replaceAll('`', '')), ...children);
