import { isObject, type JsonObject } from '../../base/json.ts'

/** The displays, with each picture's address under the given names. */
export function withPicturesAt(names: ('uri' | 'url')[], displays: JsonObject[]): JsonObject[] {
  const respelt = (picture: unknown): JsonObject | undefined => {
    if (!isObject(picture)) return undefined
    const { uri, url, ...rest } = picture
    return { ...rest, ...Object.fromEntries(names.map((name) => [name, uri ?? url])) }
  }
  return displays.map((display) => ({
    ...display,
    logo: respelt(display.logo),
    background_image: respelt(display.background_image),
  }))
}
