import type { ClaimPath, ClaimQuery } from '../../../../shared/verifier/dcql.ts'

/** Names joined by dots, or a JSON array for a path that cannot be written so. */
export function pathOf(text: string): ClaimPath {
  try {
    const path: unknown = JSON.parse(text)
    if (Array.isArray(path)) return path as ClaimPath
  } catch {
    // The text is not JSON, so it is read as dotted names.
  }
  return text.split('.').map((name) => name.trim())
}

export function pathText(path: ClaimPath): string {
  const [dotted, json] = [path.join('.'), JSON.stringify(path)]
  return JSON.stringify(pathOf(dotted)) === json ? dotted : json
}

export function listOf(text: string): string[] {
  return [...new Set(text.split(',').map((item) => item.trim()))].filter(Boolean)
}

/** Whoever types 7 or true cannot know whether the issuer wrote it as text, so both forms are accepted. */
export function valuesOf(text: string): NonNullable<ClaimQuery['values']> {
  return listOf(text).flatMap<string | number | boolean>((item) => {
    if (item === 'true' || item === 'false') return [item, item === 'true']
    return /^(0|-?[1-9]\d{0,14})$/.test(item) ? [item, Number(item)] : [item]
  })
}

export function valuesText(values: ClaimQuery['values'] = []): string {
  return values.filter((value) => typeof value === 'string').join(', ')
}
