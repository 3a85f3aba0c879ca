import type { PageSize } from '../../../shared/tickets/print.ts'
import type { Translate } from '../catalogue.ts'
import { type Box, Drawing, WHITE } from './drawing.ts'
import type { Printable } from './job.ts'

const NIGHT = '#10132a'
const SOFT = '#555b75'
const LINE = '#b4b9cc'
const COLUMNS = 2
const ROWS = 4
export const PASSES_PER_SHEET = COLUMNS * ROWS

function instructions({ qr }: Printable, t: Translate): { headline: string; advice: string } {
  if (qr?.kind === 'code') return { headline: t('paper_show_code'), advice: t('paper_code_advice') }
  return { headline: qr ? t('paper_scan_link') : t('paper_in_wallet'), advice: t('paper_link_advice') }
}

/** Everything is in the top half, so that folding the page never creases the code. */
export async function drawTicket(pass: Printable, paper: PageSize, t: Translate): Promise<Drawing> {
  const page = new Drawing()
  const card = { x: (paper.width - 180) / 2, y: 15, width: 180, height: 118 }
  const at = (x: number, y: number, width: number, height: number): Box => ({
    x: card.x + x,
    y: card.y + y,
    width,
    height,
  })
  const { headline, advice } = instructions(pass, t)

  page.fill(card, LINE)
  page.fill(at(0.3, 0.3, 179.4, 117.4), WHITE)
  page.fill(at(0, 0, 180, 16), NIGHT)
  await page.text(pass.venue, at(8, 2, 130, 12), { size: 5.5, weight: 700, colour: WHITE })
  await page.text(t('paper_ticket'), at(146, 2, 30, 12), { size: 4.2, colour: WHITE, centred: true })

  await page.text(pass.event, at(8, 21, 90, 26), { size: 9, weight: 700, colour: NIGHT })
  await page.text(t('paper_guest'), at(8, 51, 90, 5), { size: 3.2, colour: SOFT })
  await page.text(pass.name, at(8, 55, 90, 17), { size: 8, weight: 700 })
  if (pass.tier) {
    await page.text(t('paper_tier'), at(8, 76, 90, 5), { size: 3.2, colour: SOFT })
    await page.text(pass.tier, at(8, 81, 90, 10), { size: 5.5, weight: 700 })
  }
  for (let y = 19; y < 96; y += 3) page.fill(at(104, y, 0.3, 1.5), LINE)
  if (pass.qr) page.qr(pass.qr.text, card.x + 107, card.y + 22, 70)

  page.fill(at(0, 98, 180, 0.3), LINE)
  await page.text(headline, at(8, 101, 164, 7), { size: 4.4, weight: 700 })
  await page.text(advice, at(8, 108, 164, 6), { size: 3.4, colour: SOFT })
  return page
}

function drawCutMarks(page: Drawing, grid: Box): void {
  const [length, gap, thickness] = [4, 1, 0.15]
  for (let column = 0; column <= COLUMNS; column++) {
    const x = grid.x + (column * grid.width) / COLUMNS
    for (const y of [grid.y - gap - length, grid.y + grid.height + gap]) {
      page.fill({ x, y, width: thickness, height: length }, NIGHT)
    }
  }
  for (let row = 0; row <= ROWS; row++) {
    const y = grid.y + (row * grid.height) / ROWS
    for (const x of [grid.x - gap - length, grid.x + (grid.width - length) / 2, grid.x + grid.width + gap]) {
      page.fill({ x, y, width: length, height: thickness }, NIGHT)
    }
  }
}

export async function drawSheet(passes: Printable[], paper: PageSize, t: Translate): Promise<Drawing> {
  const page = new Drawing()
  const cell = { width: 94, height: 63 }
  const [width, height] = [COLUMNS * cell.width, ROWS * cell.height]
  const grid = { x: (paper.width - width) / 2, y: (paper.height - height) / 2, width, height }
  drawCutMarks(page, grid)

  for (const [index, pass] of passes.entries()) {
    const left = grid.x + (index % COLUMNS) * cell.width
    const top = grid.y + Math.floor(index / COLUMNS) * cell.height
    const row = (y: number, width: number, height: number): Box => ({
      x: left + 5,
      y: top + y,
      width,
      height,
    })
    const { headline, advice } = instructions(pass, t)
    await page.text(pass.venue, row(3.5, 84, 4.5), { size: 3, colour: SOFT })
    await page.text(pass.event, row(7.5, 84, 7.5), { size: 4.8, weight: 700, colour: NIGHT })
    page.fill(row(15.5, 84, 0.4), NIGHT)
    await page.text(pass.name, row(18, 43, 17), { size: 5.5, weight: 700 })
    if (pass.tier) await page.text(pass.tier, row(35, 43, 7), { size: 3.8 })
    const note = pass.qr?.kind === 'code' ? headline : `${headline}. ${advice}`
    await page.text(note, row(45, 43, 14), { size: 2.7, colour: SOFT })
    if (pass.qr) page.qr(pass.qr.text, left + 49, top + 17, 43)
  }
  return page
}
