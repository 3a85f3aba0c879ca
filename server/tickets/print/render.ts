import { directionOf } from '../../../shared/base/languages.ts'
import { mirrored } from '../../../shared/tickets/layout/mirrored.ts'
import { arrange } from '../../../shared/tickets/layout/arrange.ts'
import { box } from '../../../shared/tickets/layout/boxes.ts'
import { type Box, SHEET_FACE, TICKET_FACE, TICKET_TOP } from '../../../shared/tickets/layout/layout.ts'
import { LABELS, type PageSize, PAPERS } from '../../../shared/tickets/print.ts'
import { translator } from '../catalogue.ts'
import { Drawing, WHITE } from './drawing.ts'
import { drawItems, LINE, NIGHT } from './items.ts'
import { layoutKindOf, type PrintJob, type Stock } from './job.ts'
import { toPages, toPdf } from './output.ts'

const COLUMNS = 2
const ROWS = 4

function drawCutMarks(page: Drawing, grid: Box): void {
  const [length, gap, thickness] = [4, 1, 0.15]
  for (let column = 0; column <= COLUMNS; column++) {
    const x = grid.x + (column * grid.width) / COLUMNS
    for (const y of [grid.y - gap - length, grid.y + grid.height + gap]) {
      page.fill(box(x, y, thickness, length), NIGHT)
    }
  }
  for (let row = 0; row <= ROWS; row++) {
    const y = grid.y + (row * grid.height) / ROWS
    for (const x of [grid.x - gap - length, grid.x + (grid.width - length) / 2, grid.x + grid.width + gap]) {
      page.fill(box(x, y, length, thickness), NIGHT)
    }
  }
}

/** Draws what is not part of any one pass, and gives the passes' places. */
function preparePage(page: Drawing, kind: Stock['kind'], size: PageSize): Box[] {
  if (kind === 'badge') return [box(0, 0, size.width, size.height)]
  if (kind === 'ticket') {
    const card = { ...TICKET_FACE, x: (size.width - TICKET_FACE.width) / 2, y: TICKET_TOP }
    page.fill(card, LINE)
    page.fill(box(card.x + 0.3, card.y + 0.3, card.width - 0.6, card.height - 0.6), WHITE)
    return [card]
  }
  const [width, height] = [COLUMNS * SHEET_FACE.width, ROWS * SHEET_FACE.height]
  const grid = box((size.width - width) / 2, (size.height - height) / 2, width, height)
  drawCutMarks(page, grid)
  return Array.from({ length: COLUMNS * ROWS }, (_, index) => ({
    ...SHEET_FACE,
    x: grid.x + (index % COLUMNS) * SHEET_FACE.width,
    y: grid.y + Math.floor(index / COLUMNS) * SHEET_FACE.height,
  }))
}

/** This is slow, so the server calls it through `threads.ts`. */
export async function render(job: PrintJob): Promise<Uint8Array> {
  const { stock, layout, fields = [], logo, format, passes } = job
  const t = translator(job.language)
  const kind = layoutKindOf(stock.kind)
  const size = stock.kind === 'badge' ? LABELS[stock.label] : PAPERS[stock.paper]
  const drawings: Drawing[] = []
  for (const waiting = [...passes]; waiting.length;) {
    const page = new Drawing()
    for (const place of preparePage(page, stock.kind, size)) {
      const pass = waiting.shift()
      if (!pass) break
      const contents = { code: !!pass.qr, tier: !!pass.tier, date: !!pass.date, place: !!pass.place, fields }
      const arranged = arrange(kind, place, layout, contents)
      // A layout of the venue's own prints as it was drawn.
      const isMirrored = !layout && directionOf(job.language) === 'rtl'
      const items = isMirrored ? mirrored(arranged, place.width) : arranged
      const placed = items.map((one) => ({ ...one, x: place.x + one.x, y: place.y + one.y }))
      await drawItems(page, placed, { kind, pass, t })
    }
    drawings.push(page)
  }
  return format === 'pdf'
    ? toPdf(drawings, size, passes[0]?.event ?? t('paper_ticket'), logo)
    : Buffer.from(JSON.stringify(toPages(drawings, size, logo)))
}
