import type { LayoutItem, LayoutKind, Shows } from '../../../shared/tickets/layout/layout.ts'
import type { Translate } from '../catalogue.ts'
import { BLACK, type Drawing, WHITE } from './drawing.ts'
import type { Printable } from './job.ts'

interface Inks {
  band: string
  soft: string
  line: string
}

export const NIGHT = '#10132a'
export const LINE = '#b4b9cc'
/** A badge uses black only, because a thermal printer dithers grey. */
const INKS: Record<LayoutKind, Inks> = {
  badge: { band: BLACK, soft: BLACK, line: BLACK },
  ticket: { band: NIGHT, soft: '#555b75', line: LINE },
}
const CAPTIONS: Partial<Record<Shows, Parameters<Translate>[0]>> = {
  name: 'paper_guest',
  tier: 'paper_tier',
  event: 'letter_event',
  date: 'letter_date',
  place: 'letter_place',
  order: 'paper_order',
}
const DASH = 1.5

function textOf({ shows, label }: LayoutItem, pass: Printable, t: Translate): string | undefined {
  const isCode = pass.qr?.kind === 'code'
  const headline = t(isCode ? 'paper_show_code' : pass.qr ? 'paper_scan_link' : 'paper_in_wallet')
  const advice = t(isCode ? 'paper_code_advice' : 'paper_link_advice')
  switch (shows) {
    case 'field':
      return pass.fields?.find((field) => field[0] === label)?.[1]
    case 'title':
      return t('paper_ticket')
    case 'headline':
      return headline
    case 'advice':
      return advice
    case 'note':
      return isCode ? headline : `${headline}. ${advice}`
    case 'code':
    case 'logo':
    case 'line':
      return undefined
    default:
      return pass[shows]
  }
}

/** An upright line is dashed, like a perforation. */
function drawLine(page: Drawing, line: LayoutItem, inks: Inks): void {
  const colour = line.tone === 'soft' ? inks.line : inks.band
  if (line.width >= line.height) return page.fill(line, colour)
  for (let y = 0; y < line.height; y += 2 * DASH) {
    page.fill({ ...line, y: line.y + y, height: Math.min(DASH, line.height - y) }, colour)
  }
}

async function drawText(
  page: Drawing,
  one: LayoutItem,
  inks: Inks,
  text: string,
  caption?: string,
): Promise<void> {
  const { size, align, bold, tone } = one
  const isInverted = tone === 'inverted'
  if (isInverted) page.fill(one, inks.band)
  const padding = isInverted ? Math.min(one.width / 10, align === 'centre' ? 1.5 : one.height / 2) : 0
  const area = { x: one.x + padding, y: one.y, width: one.width - 2 * padding, height: one.height }
  const soft = isInverted ? WHITE : inks.soft
  const top = caption ? Math.min(5, area.height / 3) : 0
  if (caption) await page.text(caption, { ...area, height: top }, { size: top * 0.64, colour: soft, align })
  const style = { size, align, weight: bold ? 700 : 400, colour: tone === 'plain' ? BLACK : soft } as const
  await page.text(text, { ...area, y: area.y + top, height: area.height - top }, style)
}

/** An item with nothing to show leaves its place empty. */
export async function drawItems(
  page: Drawing,
  items: LayoutItem[],
  { kind, pass, t }: { kind: LayoutKind; pass: Printable; t: Translate },
): Promise<void> {
  for (const one of items) {
    if (one.shows === 'line') drawLine(page, one, INKS[kind])
    else if (one.shows === 'logo') page.logos.push(one)
    else if (one.shows === 'code' && pass.qr) page.qr(pass.qr.text, one.x, one.y, one.width)
    const text = textOf(one, pass, t)
    if (!text) continue
    const key = CAPTIONS[one.shows]
    await drawText(page, one, INKS[kind], text, one.caption ? (one.label ?? (key && t(key))) : undefined)
  }
}
