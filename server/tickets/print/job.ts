import type { Language } from '../../../shared/base/languages.ts'
import type { Label, Paper, PrintFormat } from '../../../shared/tickets/print.ts'

/** What is printed of one pass. */
export interface Printable {
  venue: string
  event: string
  name: string
  tier?: string
  /** `link` opens the wallet, for an event that takes no printed codes. Missing once the wallet has the pass. */
  qr?: { kind: 'code' | 'link'; text: string }
}

export type Layout = { kind: 'ticket' | 'sheet'; paper: Paper } | { kind: 'badge'; label: Label }

export interface PrintJob {
  layout: Layout
  format: PrintFormat
  passes: Printable[]
  language: Language
}
