type Attributes = Record<string, string | undefined>
export type Child = Node | string | false | undefined | Child[]

function filled<Made extends Element>(element: Made, attributes: Attributes, children: Child[]): Made {
  for (const [name, value] of Object.entries(attributes)) if (value !== undefined) element.setAttribute(name, value)
  // A string becomes a text node, so nothing that a user wrote is ever read as markup.
  for (const child of (children as unknown[]).flat(Infinity)) if (child) element.append(child as Node | string)
  return element
}

export const html = (tag: string, attributes: Attributes = {}, ...children: Child[]): HTMLElement =>
  filled(document.createElement(tag), attributes, children)

export const svg = (tag: string, attributes: Attributes = {}, ...children: Child[]): SVGElement =>
  filled(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children)

export const find = <Found extends HTMLElement>(selector: string): Found => document.querySelector(selector)!

export const faint = (text: string): HTMLElement => html('span', { class: 'faint' }, text)

export const classes = (...names: (string | false | undefined)[]): string => names.filter(Boolean).join(' ')
