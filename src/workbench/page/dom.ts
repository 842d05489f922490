// Text only ever enters the page as text nodes and properties, so a log or a rule cannot become markup.

export type Child = Node | string | false | undefined;

const present = (children: readonly Child[]): (Node | string)[] =>
  children.filter((child): child is Node | string => Boolean(child));

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...present(children));
  return made;
}

export const byId = <T extends HTMLElement = HTMLElement>(id: string): T => document.getElementById(id) as T;

export const code = (text: string): HTMLElement =>
  element('code', {}, text.length > 120 ? `${text.slice(0, 120)}…` : text);

export const note = (...children: Child[]): HTMLElement => element('span', { className: 'note' }, ...children);

/** Draws a part of the page again. The keyboard stays on the control that has the same id as before. */
export function redraw(parent: HTMLElement, children: readonly Child[]): void {
  const focused = parent.contains(document.activeElement) && document.activeElement!.id;
  parent.replaceChildren(...present(children));
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

const HUES = [212, 32, 150, 282, 350, 55, 185, 95, 318, 245, 12];
const hues = new Map<string, number>();

/** Colours go to rules as they first show, so that those on screen differ. */
export function hueStyleOf(rule: string): string {
  if (!hues.has(rule)) hues.set(rule, HUES[hues.size % HUES.length]!);
  return `--hue: ${hues.get(rule)}`;
}

export function inColourOf<T extends HTMLElement>(rule: string, part: T): T {
  part.classList.add('finding');
  part.style.cssText = hueStyleOf(rule);
  return part;
}

let messageTimer: number | undefined;

export function say(text: string): void {
  byId('message').textContent = text;
  clearTimeout(messageTimer);
  messageTimer = window.setTimeout(() => byId('message').replaceChildren(), 3000 + 40 * text.length);
}

export const sayFailure = (error: unknown): void => say(`The workbench failed: ${(error as Error).message}`);
