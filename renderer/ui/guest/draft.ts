import type { Fields } from '../../../shared/passes/fields.ts'
import type { Pass } from '../../../shared/passes/passes.ts'
import { m } from '../paraglide/messages.js'

export interface FieldDraft {
  label: string
  text: string
}

type Texts = Record<'name' | 'email' | 'tier' | 'barcode' | 'order', string>

/** A guest as a form holds them. Fields are rows, since a label can be any text. */
export interface GuestDraft extends Texts {
  lists: string[]
  newList: string
  fields: FieldDraft[]
  /** Rows whose label is typed too. */
  newFields: FieldDraft[]
}

export interface GuestDetails extends Texts {
  lists: string[]
  fields: Fields
}

export function draftOf(guest: Partial<Pass>): GuestDraft {
  const { name = '', email = '', tier = '', barcode = '', order = '', lists = [], fields = {} } = guest
  const rows = Object.entries(fields).map(([label, text]) => ({ label, text }))
  return { name, email, tier, barcode, order, lists: [...lists], newList: '', fields: rows, newFields: [] }
}

function filledRows({ fields, newFields }: Pick<GuestDraft, 'fields' | 'newFields'>): [string, string][] {
  return [...fields, ...newFields]
    .filter(({ text }) => text.trim())
    .map(({ label, text }) => [label.trim(), text])
}

/** A field without text is none. */
export function detailsOf({ lists, newList, fields, newFields, ...texts }: GuestDraft): GuestDetails {
  return {
    ...texts,
    lists: [...lists, newList.trim()].filter(Boolean),
    fields: Object.fromEntries(filledRows({ fields, newFields })),
  }
}

/** Throws, since one of the two texts would be lost. */
export function refuseDoubleLabels(draft: GuestDraft): void {
  const labels = filledRows(draft).map(([label]) => label)
  const label = labels.find((one, place) => labels.indexOf(one) < place)
  if (label) throw new Error(m.desk_field_twice({ label }))
}

/** The stored lists with this person's ticks, so that a list which the guest has joined meanwhile stays. */
export function mergedLists(before: string[], now: string[], stored: string[]): string[] {
  const kept = stored.filter((name) => now.includes(name) || !before.includes(name))
  return [...new Set([...kept, ...now.filter((name) => !before.includes(name))])]
}
