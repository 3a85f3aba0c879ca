import type { PageSize } from '../../../shared/tickets/print.ts'
import { BLACK, type Box, Drawing, WHITE } from './drawing.ts'
import type { Printable } from './job.ts'

/** This size, with the margin, gives each module four dots at 203 dpi. */
const SMALLEST_CODE = 27

/** A badge uses black only, because a thermal printer dithers grey. */
export async function drawBadge(pass: Printable, { width, height }: PageSize): Promise<Drawing> {
  const page = new Drawing()
  const code = pass.qr?.kind === 'code' ? pass.qr.text : undefined
  const upright = height > width
  const margin = Math.max(3, Math.min(width, height) * 0.07)
  const side = upright ? 42 : Math.max(SMALLEST_CODE, height * 0.45)
  const area = { x: margin, y: margin, width: width - 2 * margin, height: height - 2 * margin }

  if (code && upright) {
    page.qr(code, (width - side) / 2, height - margin - side, side)
    area.height -= side + 2
  } else if (code) {
    page.qr(code, width - side - margin / 2, (height - side) / 2, side)
    area.width = width - side - margin * 1.5
  }

  const band = (from: number, to: number): Box => ({
    ...area,
    y: area.y + from * area.height,
    height: (to - from) * area.height,
  })
  const centred = upright || !code
  const small = Math.min(5.5, area.height * 0.12)
  await page.text(pass.event, band(0, 0.17), { size: small, centred })
  page.fill({ ...band(0.18, 0.18), height: 0.375 }, BLACK)
  await page.text(pass.name, band(0.21, pass.tier ? 0.8 : 1), {
    size: Math.min(16, area.height * 0.3),
    weight: 700,
    centred,
  })
  if (pass.tier) {
    const strip = band(0.83, 1)
    page.fill(strip, BLACK)
    const inside = { ...strip, x: strip.x + 1.5, width: strip.width - 3 }
    await page.text(pass.tier, inside, { size: small * 1.1, weight: 700, colour: WHITE, centred: true })
  }
  return page
}
