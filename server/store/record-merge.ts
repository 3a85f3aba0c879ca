import { isObject } from '../base/json.ts'

type Fields = Record<string, unknown>

/** A record as one computer knew it. */
export interface Version {
  /** The stamp of the save that created the record. Edits and a removal name it, so they apply to that record alone. */
  born: string
  /** The stamp of the last change to each changed field. A member of a group has a key such as `rules.tiers`. */
  edits: Record<string, string>
  value: Fields | null
}

/**
 * A version as a journal entry holds it. An entry cannot name its own stamp, so a missing or null stamp means
 * that one.
 */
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

function changedNames(before: Fields, after: Fields, groups: readonly string[] = []): string[] {
  return namesIn(before, after).flatMap((name) => {
    const [was, is] = [before[name], after[name]]
    if (groups.includes(name) && isObject(was) && isObject(is))
      return changedNames(was, is).map((member) => `${name}.${member}`)
    return JSON.stringify(was) === JSON.stringify(is) ? [] : name
  })
}

/** Finds the edit that turns `known` into `value`. Each member of one of the `groups` counts as a field of its own. */
export function editOf(known: Version | undefined, value: Fields | null, groups?: readonly string[]): Save {
  if (!known?.value) return { value }
  const { born, edits, value: before } = known
  if (!value) return { born, value }
  const changed = changedNames(before, value, groups)
  return { born, edits: { ...edits, ...Object.fromEntries(changed.map((name) => [name, null])) }, value }
}

export function versionOf({ born, edits = {}, value }: Save, stamp: string): Version {
  return {
    born: born ?? stamp,
    edits: sorted(Object.entries(edits).map(([name, edited]) => [name, edited ?? stamp])),
    value,
  }
}

const later = (a = '', b = ''): string => (a > b ? a : b)

/** Equal stamps mean equal values, unless one computer has filled in a default. */
function newer(a: unknown, stampOfA = '', b: unknown, stampOfB = ''): unknown {
  if (stampOfA === stampOfB) return b === undefined ? a : b
  return stampOfA > stampOfB ? a : b
}

function mergeField(name: string, a: Version, b: Version): unknown {
  const [ofA, ofB] = [a.value?.[name], b.value?.[name]]
  const hasEditedMembers = namesIn(a.edits, b.edits).some((edited) => edited.startsWith(`${name}.`))
  if (!hasEditedMembers || !isObject(ofA) || !isObject(ofB))
    return newer(ofA, a.edits[name], ofB, b.edits[name])
  // A change of the whole group is a change of each member.
  const stampOf = ({ edits }: Version, member: string): string =>
    later(edits[name], edits[`${name}.${member}`])
  return sorted(
    namesIn(ofA, ofB).map((member) => [
      member,
      newer(ofA[member], stampOf(a, member), ofB[member], stampOf(b, member)),
    ]),
  )
}

/** The record that was made later wins whole. For one record, a removal is final, and each field's last change wins. */
export function mergeVersions(a: Version, b: Version): Version {
  if (a.born !== b.born) return a.born > b.born ? a : b
  const { born } = a
  if (!a.value || !b.value) return { born, edits: {}, value: null }
  return {
    born,
    edits: sorted(namesIn(a.edits, b.edits).map((name) => [name, later(a.edits[name], b.edits[name])])),
    value: sorted(namesIn(a.value, b.value).map((name) => [name, mergeField(name, a, b)])),
  }
}
