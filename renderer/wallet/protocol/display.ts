import { base64 } from '@scure/base'
import { listAt, textAt } from '../json.ts'
import { fetchBytes } from './http.ts'

const IMAGE_TYPE = /^image\/(png|jpeg|gif|webp|avif|svg\+xml)(?=[;,]|$)/
const IMAGE_TIMEOUT_MS = 4000

/** How a credential looks. Its images are `data:` URLs, so that it looks the same with no network. */
export interface Description {
  name: string
  text?: string
  backgroundColor?: string
  textColor?: string
  logo?: string
  backgroundImage?: string
  claims: { path: unknown[]; name?: string; valueType?: string }[]
}

/** The entry of a `display` list for the first of `languages` that it has, or else its English one, or its first. */
export function inLanguage(displays: unknown[], languages: string[]): unknown {
  const localeOf = (display: unknown): string => textAt(display, 'locale')?.toLowerCase() ?? ''
  const fitting = [...languages, 'en'].flatMap((tag) => [
    ...displays.filter((display) => localeOf(display) === tag.toLowerCase()),
    ...displays.filter((display) => localeOf(display).split('-')[0] === tag.toLowerCase().split('-')[0]),
  ])
  return fitting[0] ?? displays[0]
}

export async function describe(
  metadata: unknown,
  fallbackName: string,
  languages: string[],
): Promise<Description> {
  const display = inLanguage(listAt(metadata, 'display'), languages)
  const [logo, backgroundImage] = await Promise.all(
    ['logo', 'background_image'].map((name) =>
      keptImage(textAt(display, name, 'uri') ?? textAt(display, name, 'url')),
    ),
  )
  return {
    name: textAt(display, 'name') ?? fallbackName,
    text: textAt(display, 'description'),
    backgroundColor: textAt(display, 'background_color'),
    textColor: textAt(display, 'text_color'),
    logo,
    backgroundImage,
    claims: listAt(metadata, 'claims').map((claim) => ({
      // A W3C credential is shown from its subject down.
      path: listAt(claim, 'path').filter((step, at) => at > 0 || step !== 'credentialSubject'),
      name: textAt(inLanguage(listAt(claim, 'display'), languages), 'name'),
      valueType: textAt(claim, 'value_type'),
    })),
  }
}

/** If an image cannot be fetched, the card is shown without it. */
async function keptImage(address: string | undefined): Promise<string | undefined> {
  if (!address) return undefined
  if (address.startsWith('data:')) return IMAGE_TYPE.test(address.slice('data:'.length)) ? address : undefined
  try {
    const { response, bytes } = await fetchBytes(address, { signal: AbortSignal.timeout(IMAGE_TIMEOUT_MS) })
    const type = IMAGE_TYPE.exec(response.headers.get('content-type') ?? '')?.[0]
    return response.ok && type ? `data:${type};base64,${base64.encode(bytes)}` : undefined
  } catch {
    return undefined
  }
}
