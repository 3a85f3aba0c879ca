// Nodes are made one by one, since a site that requires Trusted Types forbids innerHTML.
import { create } from 'qrcode/lib/core/qrcode.js'

const QUIET_ZONE = 4

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties)
  made.append(...children)
  return made
}

function drawing(viewBox: string, path: string, attributes: Record<string, string>): SVGElement {
  const namespace = 'http://www.w3.org/2000/svg'
  const svg = document.createElementNS(namespace, 'svg')
  for (const [name, value] of Object.entries({ viewBox, ...attributes })) svg.setAttribute(name, value)
  svg.appendChild(document.createElementNS(namespace, 'path')).setAttribute('d', path)
  return svg
}

export function icon(path: string): SVGElement {
  return drawing('0 0 24 24', path, { class: 'icon', 'aria-hidden': 'true' })
}

export function qrCode(text: string, label: string): SVGElement {
  const { size, data } = create(text, { errorCorrectionLevel: 'L' }).modules
  const path = Array.from(data, (dark, index) =>
    dark ? `M${(index % size) + QUIET_ZONE} ${Math.floor(index / size) + QUIET_ZONE}h1v1h-1z` : '',
  ).join('')
  const side = size + 2 * QUIET_ZONE
  return drawing(`0 0 ${side} ${side}`, path, { class: 'qr', role: 'img', 'aria-label': label })
}
