import { folded } from '../base/folded.ts'

/** Where an event can show a field. `verdict` is for staff, and `screen` faces the guests. */
export const FIELD_PLACES = ['verdict', 'screen', 'badge', 'ticket', 'mail', 'search', 'claim'] as const
export type FieldPlace = (typeof FIELD_PLACES)[number]

/** Text by label. A label can be `__proto__`, so build these with `Object.fromEntries` and read them with `fieldOf`. */
export type Fields = Record<string, string>

export const FIELD_LIMITS = { label: 100, text: 1000, perPass: 50, perEvent: 200 }

interface Showing {
  shownFields?: Record<string, readonly FieldPlace[]>
}

const SECRET_LABEL =
  /bar ?codes?|strichcode|codes?( a)? barres?|codigo de barras|\b(qr|secret|secreto|token|passwor[dt]|passcode|kennwort|geheimnis|mot de passe|contrasena|api key|access code|unique ticket url)\b|qrcode/
/** A shorter barcode, such as 12, is the same as a seat by chance. */
const MIN_BARCODE_LENGTH = 4
const MIN_EMBEDDED_BARCODE_LENGTH = 8

/** Whether the label says that its text would let someone else in. Such a field shows nowhere. */
export function isSecretLabel(label: string): boolean {
  return SECRET_LABEL.test(folded(label).replace(/[^a-z0-9]+/g, ' '))
}

function givesAway(text: string, barcode = ''): boolean {
  if (barcode.length >= MIN_EMBEDDED_BARCODE_LENGTH) return text.includes(barcode)
  return barcode.length >= MIN_BARCODE_LENGTH && text === barcode
}

export function fieldOf(fields: Fields | undefined, label: string): string | undefined {
  return fields && Object.hasOwn(fields, label) ? fields[label] : undefined
}

export function labelsAt({ shownFields = {} }: Showing, place: FieldPlace): string[] {
  return Object.entries(shownFields)
    .filter(([label, places]) => places.includes(place) && !isSecretLabel(label))
    .map(([label]) => label)
}

/** The only way by which a field reaches a place. They come in the pass's order. */
export function fieldsAt(
  event: Showing,
  { fields = {}, barcode }: { fields?: Fields; barcode?: string },
  place: FieldPlace,
): Fields {
  const labels = labelsAt(event, place)
  return Object.fromEntries(
    Object.entries(fields).filter(([label, text]) => labels.includes(label) && !givesAway(text, barcode)),
  )
}
