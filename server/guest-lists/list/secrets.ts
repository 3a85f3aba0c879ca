import { linkKey, ticketKey } from '../../../shared/codes/link-key.ts'
import { isSecretLabel } from '../../../shared/passes/fields.ts'
import { folded } from './cells.ts'
import { headerKey } from './headers.ts'
import { isScanned } from './hints.ts'
import { CODE_HEADERS } from './vocabulary.ts'

/** A shorter barcode, such as 12, is in a seat or a price by chance. */
const MIN_EMBEDDED = 6
const LINK = /https?:\/\/\S+/i
/** A shop's link to an order or a ticket gives the ticket to whoever has it. */
const TICKET_WORD = /ticket|order|bestell|billet|commande|entrada|pedido|checkin|wallet|download|pass|pdf/
const TICKET_PATH =
  /\/(tickets?|orders?|check-?in|registrations|wallet)\/|[?&#]\w*(token|secret|key|code|signature)=/i
/** Headers that run their words together, as in `accessToken`. */
const JOINED_SECRET = /(secret|token)s?$|^(ticket|checkin|access|entry)(key|code|pin)$|^pin$/

/** Whether a header says that its column would let someone else in. */
export function isSecretHeader(header: string, values: string[]): boolean {
  if (isSecretLabel(header) || isScanned(header) || CODE_HEADERS.includes(headerKey(header))) return true
  // "Drink tokens" are counted, not kept secret.
  return JOINED_SECRET.test(folded(header)) && !values.every((value) => /^\d{1,2}$/.test(value))
}

/** What no other cell may hold: the ticket's key in lower case, or else the barcode. Nothing for a short one. */
export function telltaleOf(barcode: string): string | undefined {
  return [ticketKey(barcode), barcode].find((text) => text.length >= MIN_EMBEDDED)?.toLowerCase()
}

export function holds(text: string, telltale: string | undefined): boolean {
  if (!telltale || text.length < telltale.length) return false
  const plain = text.toLowerCase()
  if (plain.includes(telltale)) return true
  return plain.includes('%') && plain.includes(encodeURIComponent(telltale.toWellFormed()).toLowerCase())
}

export function isTicketLink(text: string, header: string): boolean {
  const [link] = LINK.exec(text) ?? []
  return !!link && (TICKET_WORD.test(folded(header)) || TICKET_PATH.test(link) || !!linkKey(link))
}

/** Judges a column by its first rows, each with its barcode. This also finds short barcodes, and those set in groups. */
export function holdsSecrets(header: string, rows: [text: string, barcode: string][]): boolean {
  const filled = rows.filter(([text]) => text)
  const isSecret = ([text, barcode]: [string, string]): boolean =>
    (barcode !== '' && folded(text) === folded(barcode)) ||
    holds(text, telltaleOf(barcode)) ||
    isTicketLink(text, header)
  return filled.length > 0 && filled.every(isSecret)
}
