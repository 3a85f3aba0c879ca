import type { Language } from '../../../shared/base/languages.ts'
import type { Layout, LayoutKind } from '../../../shared/tickets/layout/layout.ts'
import type { Label, Paper, PrintFormat } from '../../../shared/tickets/print.ts'
import type { Facts } from '../facts.ts'

/** What is printed of one pass. */
export interface Printable extends Facts {
  /** `link` opens the wallet, for an event that takes no printed codes. Missing once the wallet has the pass. */
  qr?: { kind: 'code' | 'link'; text: string }
}

/** What it is printed on. A sheet holds several tickets. */
export type Stock = { kind: 'ticket' | 'sheet'; paper: Paper } | { kind: 'badge'; label: Label }

export const layoutKindOf = (kind: Stock['kind']): LayoutKind => (kind === 'badge' ? 'badge' : 'ticket')

/** How one event's passes look. */
export interface Design {
  layout?: Layout
  /** The labels of the fields that the event shows here. */
  fields?: string[]
  /** A JPEG, in base64. */
  logo?: string
}

export interface PrintJob extends Design {
  stock: Stock
  format: PrintFormat
  passes: Printable[]
  language: Language
}
