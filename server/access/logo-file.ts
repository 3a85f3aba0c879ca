import { utf16Of } from '../../shared/base/marked-text.ts'
import { ApiError } from '../base/errors.ts'

export interface LogoFile {
  type: string
  bytes: Buffer
}

/** Each format's first bytes, and whether the file goes on to its end. */
const BITMAPS: { type: string; start: RegExp; isWhole: (bytes: Buffer) => boolean }[] = [
  { type: 'image/png', start: /^89504e470d0a1a0a/, isWhole: (bytes) => bytes.includes('IEND') },
  { type: 'image/jpeg', start: /^ffd8ff/, isWhole: (bytes) => bytes.includes('ffd9', 0, 'hex') },
  {
    type: 'image/webp',
    start: /^52494646.{8}57454250/,
    isWhole: (bytes) => bytes.length >= bytes.readUInt32LE(4) + 8,
  },
]

function refusal(cause: string): ApiError {
  return new ApiError(400, 'invalid_logo', `${cause} Use a PNG, JPEG, WebP or SVG picture.`)
}

function encodingOf(bytes: Buffer): string {
  const declared = /^\s*<\?xml[^>]*encoding=["']([\w-]+)/.exec(bytes.toString('latin1', 0, 200))?.[1]
  return utf16Of(bytes) ?? declared ?? 'utf-8'
}

/** As UTF-8 and without its declaration, which a browser accepts only as the very first bytes. */
function readSvg(bytes: Buffer): Buffer {
  let text: string
  try {
    text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes)
  } catch {
    throw refusal(
      bytes.includes('<svg') ? 'This SVG is not in the encoding that it declares.' : 'This is no picture.',
    )
  }
  text = text.trim().replace(/^<\?xml\s[^>]*>\s*/, '')
  const root = rootName(text)
  if (!root || !/^(\w+:)?svg$/.test(root)) throw refusal('This is no picture.')
  if (!text.includes('http://www.w3.org/2000/svg'))
    throw refusal('This SVG lacks its xmlns, so browsers cannot show it.')
  if (!text.includes(`</${root}`)) throw refusal('This SVG is empty or cut short.')
  return Buffer.from(text)
}

function rootName(xml: string): string | undefined {
  if (!xml.startsWith('<')) return undefined
  for (const [, name] of xml.matchAll(/<!--[^]*?(?:-->|$)|<([\w:]+)/g)) if (name) return name
  return undefined
}

/** Tells the format from the bytes alone. An SVG's scripts stay in it: how it is served keeps them from running. */
export function readLogo(bytes: Buffer): LogoFile {
  const bitmap = BITMAPS.find(({ start }) => start.test(bytes.toString('hex', 0, 12)))
  if (!bitmap) return { type: 'image/svg+xml', bytes: readSvg(bytes) }
  if (!bitmap.isWhole(bytes)) throw refusal('This picture is cut short.')
  return { type: bitmap.type, bytes }
}
