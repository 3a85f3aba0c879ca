import { LABELS, PAPERS } from '../../../shared/tickets/print.ts'
import { translator } from '../catalogue.ts'
import { drawBadge } from './badge-layout.ts'
import type { Drawing } from './drawing.ts'
import type { PrintJob } from './job.ts'
import { toPages, toPdf } from './output.ts'
import { drawSheet, drawTicket, PASSES_PER_SHEET } from './ticket-layout.ts'

/** This is slow, so the server calls it through `threads.ts`. */
export async function render({ layout, format, passes, language }: PrintJob): Promise<Uint8Array> {
  const t = translator(language)
  const size = layout.kind === 'badge' ? LABELS[layout.label] : PAPERS[layout.paper]
  const drawings: Drawing[] = []
  for (const [index, pass] of passes.entries()) {
    if (layout.kind === 'badge') drawings.push(await drawBadge(pass, size))
    else if (layout.kind === 'ticket') drawings.push(await drawTicket(pass, size, t))
    else if (index % PASSES_PER_SHEET === 0) {
      drawings.push(await drawSheet(passes.slice(index, index + PASSES_PER_SHEET), size, t))
    }
  }
  return format === 'pdf'
    ? toPdf(drawings, size, passes[0]?.event ?? t('paper_ticket'))
    : Buffer.from(JSON.stringify(toPages(drawings, size)))
}
