import { isObject, type JsonObject } from '../../../shared/base/json.ts'

export interface ClaimRow {
  name: string
  /** Empty where only an offer or a webhook gives the value. */
  value: string
  withheld: boolean
  parts: ClaimRow[]
  /** The claim's disclosure frame as it was given. The rows do not show a list's frame. */
  frame?: JsonObject
}

function readValue(text: string): unknown {
  try {
    const value: unknown = JSON.parse(text)
    // A long member number would lose its last digits.
    const isChanged = String(value) !== text.trim() || Math.abs(Number(value)) > Number.MAX_SAFE_INTEGER
    return typeof value === 'number' && isChanged ? text : value
  } catch {
    return text
  }
}

/** A text that would read as something else, such as "12", is shown in quotes. */
function showValue(value: unknown): string {
  if (value === undefined) return ''
  const isPlain = typeof value === 'string' && /^\P{Cc}+$/u.test(value) && readValue(value) === value
  return isPlain ? value : JSON.stringify(value)
}

const isInstruction = (name: string): boolean => name === '_sd' || name === '_sd_decoy'

export function rowsOf(claims: unknown, frame: unknown): ClaimRow[] {
  const values = new Map(Object.entries(isObject(claims) ? claims : {}))
  const frames = new Map(Object.entries(isObject(frame) ? frame : {}))
  const listed = frames.get('_sd')
  const withheld = Array.isArray(listed) ? listed.map(String) : []
  const names = new Set([...values.keys(), ...withheld, ...frames.keys()])
  return [...names]
    .filter((name) => !isInstruction(name))
    .map((name) => {
      const [value, own] = [values.get(name), frames.get(name)]
      const hasParts = value === undefined || (isObject(value) && Object.keys(value).length > 0)
      return {
        name,
        value: hasParts ? '' : showValue(value),
        withheld: withheld.includes(name),
        parts: hasParts ? rowsOf(value, own) : [],
        frame: isObject(own) ? own : undefined,
      }
    })
}

function objectOf(members: [string, unknown][]): JsonObject | undefined {
  const given = members.filter(([name, value]) => name && value !== undefined)
  return given.length > 0 ? Object.fromEntries(given) : undefined
}

export function claimsOf(rows: ClaimRow[]): JsonObject | undefined {
  return objectOf(
    rows.map(({ name, value, parts }) => [
      name,
      parts.length > 0 ? claimsOf(parts) : value ? readValue(value) : undefined,
    ]),
  )
}

export function frameOf(rows: ClaimRow[], before: unknown): JsonObject | undefined {
  const withheld = rows.filter((row) => row.name && row.withheld).map(({ name }) => name)
  return objectOf([
    ['_sd', withheld.length > 0 ? withheld : undefined],
    ['_sd_decoy', isObject(before) ? before._sd_decoy : undefined],
    ...rows.map(({ name, value, withheld, parts, frame }): [string, unknown] => {
      if (parts.length === 0 && value) return [name, frame]
      // An empty frame keeps a claim that has no sample value and is always shown.
      return [name, frameOf(parts, frame) ?? (withheld || parts.length > 0 ? undefined : {})]
    }),
  ])
}
