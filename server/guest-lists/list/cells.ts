const ADDRESS = /^[^\s@,;<>()]+@[^\s@,;<>().]+(\.[^\s@,;<>().]+)+$/
const NAME_AND_ADDRESS = /^(.*?)[\s<(]+([^\s<(]+@[^\s>)]+)[>)]?$/
const INVISIBLE = /[\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff\u00ad]/g
/** Most cells have none of this, and are shown as they are. */
const UNUSUAL = /[^ -~]|^[ =']| $| {2}/

/** A cell as a spreadsheet shows it: without padding, and without the marks that force it to be text. */
export function shown(cell = ''): string {
  if (!UNUSUAL.test(cell)) return cell
  const text = cell
    .replace(INVISIBLE, '')
    .replace(/\p{Cc}/gu, ' ')
    .trim()
  return /^="(.*)"$/.exec(text)?.[1] ?? text.replace(/^'(?=[=+\-@]|\d+$)/, '')
}

/** A person's text as one line. */
export function oneLine(cell = ''): string {
  return UNUSUAL.test(cell) ? shown(cell).replace(/\s+/g, ' ').normalize() : cell
}

/** Copies a string, because a slice keeps the whole of its source in memory. */
export function copyOf(text: string): string {
  return text.length < 13 ? text : Buffer.from(text).toString()
}

/** A header or status without case, accents, spacing and punctuation. */
export function folded(cell = ''): string {
  return cell
    .slice(0, 100)
    .normalize('NFKD')
    .toLowerCase()
    .replaceAll('ß', 'ss')
    .replace(/[^\p{L}\p{N}]/gu, '')
}

export function isAddress(text: string): boolean {
  return text.length <= 254 && ADDRESS.test(text)
}

/** Takes `Ada Lovelace <ada@example.org>` apart. */
export function splitAddress(text: string): { name: string; email: string } | undefined {
  if (text.length > 500 || !text.includes('@')) return undefined
  const [, name = '', email = ''] = NAME_AND_ADDRESS.exec(text) ?? []
  return isAddress(email) ? { name: name.replace(/^"|["\s,;:–-]+$/g, ''), email } : undefined
}

/** Recognises the text that a failed formula leaves in its cell. */
export function isFormulaError(text: string): boolean {
  return /^#(N\/[AD]|NV|[A-Z¡¿/0]+ ?[!?]|#+)$/.test(text)
}

/** A name as it is compared between imports. */
export function nameKey(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/['’`´]/g, "'")
    .replace(/\s+/g, ' ')
}
