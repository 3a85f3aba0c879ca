import { LABELS, PAPERS } from '../../../shared/tickets/print.ts'
import { drawBadge } from './badge-layout.ts'
import type { Drawing } from './drawing.ts'
import type { PrintJob } from './job.ts'
import { toPages, toPdf } from './output.ts'
import { drawSheet, drawTicket, PASSES_PER_SHEET } from './ticket-layout.ts'
import { WORDING } from './wording.ts'

/** Slow. The server calls it through `threads.ts`. */
export async function render({ layout, format, passes, language }: PrintJob): Promise<Uint8Array> {
  const words = WORDING[language]
  const size = layout.kind === 'badge' ? LABELS[layout.label] : PAPERS[layout.paper]
  const drawings: Drawing[] = []
  for (const [index, pass] of passes.entries()) {
    if (layout.kind === 'badge') drawings.push(await drawBadge(pass, size))
    else if (layout.kind === 'ticket') drawings.push(await drawTicket(pass, size, words))
    else if (index % PASSES_PER_SHEET === 0) {
      drawings.push(await drawSheet(passes.slice(index, index + PASSES_PER_SHEET), size, words))
    }
  }
  return format === 'pdf'
    ? toPdf(drawings, size, passes[0]?.event ?? words.ticket)
    : Buffer.from(JSON.stringify(toPages(drawings, size)))
}
