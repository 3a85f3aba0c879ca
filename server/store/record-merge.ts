type Fields = Record<string, unknown>

/** A record as one kiosk knew it. */
export interface Version {
  /** The stamp of the save that made it. Edits and a removal name it, and so count for that record alone. */
  born: string
  /** The stamp of the last change to each field that has been changed since. */
  edits: Record<string, string>
  value: Fields | null
}

/** The same in a journal entry, which cannot name its own stamp: that stands wherever one is left out or null. */
export interface Save {
  born?: string
  edits?: Record<string, string | null>
  value: Fields | null
}

function sorted<Value>(entries: [string, Value][]): Record<string, Value> {
  return Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1)))
}

function namesIn(...objects: object[]): string[] {
  return [...new Set(objects.flatMap((object) => Object.keys(object)))]
}

/** What turns `known` into `value`. */
export function editOf(known: Version | undefined, value: Fields | null): Save {
  if (!known?.value) return { value }
  const { born, edits, value: before } = known
  if (!value) return { born, value }
  const changed = namesIn(before, value).filter(
    (name) => JSON.stringify(before[name]) !== JSON.stringify(value[name]),
  )
  return { born, edits: { ...edits, ...Object.fromEntries(changed.map((name) => [name, null])) }, value }
}

export function versionOf({ born, edits = {}, value }: Save, stamp: string): Version {
  return {
    born: born ?? stamp,
    edits: sorted(Object.entries(edits).map(([name, edited]) => [name, edited ?? stamp])),
    value,
  }
}

/** The record that was made later wins whole. For one record, a removal is final, and each field's last change wins. */
export function mergeVersions(a: Version, b: Version): Version {
  if (a.born !== b.born) return a.born > b.born ? a : b
  const { born } = a
  if (!a.value || !b.value) return { born, edits: {}, value: null }
  const newer = (name: string): Version => ((a.edits[name] ?? '') > (b.edits[name] ?? '') ? a : b)
  return {
    born,
    edits: sorted(namesIn(a.edits, b.edits).map((name) => [name, newer(name).edits[name] ?? born])),
    value: sorted(namesIn(a.value, b.value).map((name) => [name, newer(name).value?.[name]])),
  }
}
