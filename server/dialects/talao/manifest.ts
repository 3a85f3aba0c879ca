import { isObject, type JsonObject } from '../../base/json.ts'
import type { Statement } from '../../credentials/unsigned.ts'

function objectsIn(list: unknown): JsonObject[] {
  return [list].flat().filter(isObject)
}

function stylesOf({ logo, background_image, background_color, text_color }: JsonObject): JsonObject {
  const image = (given: unknown): JsonObject | undefined =>
    isObject(given) ? { uri: given.uri, alt: given.alt_text ?? '' } : undefined
  const colour = (color: unknown): JsonObject | undefined => (color ? { color } : undefined)
  return {
    thumbnail: image(logo),
    hero: image(background_image),
    background: colour(background_color),
    text: colour(text_color),
  }
}

function stepOf(step: unknown): string {
  if (typeof step !== 'string') return `[${typeof step === 'number' ? step : '*'}]`
  return /^[a-z_]\w*$/i.test(step) ? `.${step}` : `['${step.replace(/['\\]/g, '\\$&')}']`
}

function propertyOf({ path, display }: JsonObject): JsonObject {
  const steps = [path].flat()
  return {
    label: objectsIn(display)[0]?.name ?? steps.findLast((step) => typeof step === 'string'),
    path: [`$${steps.map(stepOf).join('')}`],
    schema: { type: 'string' },
    fallback: '',
  }
}

/** How a wallet draws the credential, from its entry in the issuer's metadata. It has labels, and no values. */
export function outputDescriptor(id: string, entry: JsonObject & Statement['kind']): JsonObject {
  const { display: displays, claims } = objectsIn(entry.credential_metadata)[0] ?? {}
  const [display = {}] = objectsIn(displays)
  const { name, description } = display
  return {
    id,
    schema: entry.credential_definition?.type.at(-1),
    name,
    description,
    styles: stylesOf(display),
    display: {
      title: { text: name },
      description: description ? { text: description } : undefined,
      properties: objectsIn(claims).map(propertyOf),
    },
  }
}
