// Names only ever go into the page as text nodes.
type Attributes = Record<string, string | number>

function filled<Made extends Element>(element: Made, attributes: Attributes, children: (Node | string)[]): Made {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value))
  for (const child of children) element.append(child)
  return element
}

export const html = (tag: string, attributes: Attributes, ...children: (Node | string)[]): HTMLElement =>
  filled(document.createElement(tag), attributes, children)

export const svg = (tag: string, attributes: Attributes, ...children: (Node | string)[]): SVGElement =>
  filled(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children)

export const find = <Found extends HTMLElement = HTMLElement>(selector: string): Found =>
  document.querySelector(selector)!
