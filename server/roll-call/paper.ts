import de from '../../messages/roll/de.json' with { type: 'json' }
import en from '../../messages/roll/en.json' with { type: 'json' }
import es from '../../messages/roll/es.json' with { type: 'json' }
import fr from '../../messages/roll/fr.json' with { type: 'json' }
import { formatMessage, type Inputs } from '../../shared/base/messages.ts'
import type { PaperLanguage, Person, Roll } from '../../shared/roll-call/roll-call.ts'
import { box } from '../../shared/tickets/layout/boxes.ts'
import type { Box } from '../../shared/tickets/layout/layout.ts'
import type { PageSize } from '../../shared/tickets/print.ts'
import { BLACK, Drawing } from '../tickets/print/drawing.ts'
import { toPdf } from '../tickets/print/output.ts'

const CATALOGUES: Record<PaperLanguage, typeof en> = { en, de, fr, es }
/** In millimetres. */
const MARGIN = 14
const HEAD = 30
const ROW = 6.5
const TICK_BOX = 4
const COLUMNS = 3
const FRAME = 'M0 0H1V1H0ZM.08 .08V.92H.92V.08Z'
const TICK = 'M.2 .5L.3 .4L.43 .55L.72 .2L.83 .3L.43 .78Z'

export interface PaperJob {
  roll: Roll
  eventName: string
  timeZone: string
  now: number
  language: PaperLanguage
  size: PageSize
}

function say({ language }: PaperJob, key: keyof typeof en, inputs?: Inputs): string {
  return formatMessage(CATALOGUES[language][key], language, inputs)
}

/** Each page has them, since the pages are shared out. */
function factsOf(job: PaperJob): string[] {
  const { roll, language, timeZone, now } = job
  const { format } = new Intl.DateTimeFormat(language, { timeZone, dateStyle: 'medium', timeStyle: 'short' })
  const deed = ({ at, by }: Roll['started']): Record<string, string> => ({ time: format(new Date(at)), by })
  const { started, ended, missing, safe, unnamed } = roll
  const state = ended ? say(job, 'roll_ended', deed(ended)) : say(job, 'roll_as_of', { time: format(now) })
  const others = say(job, unnamed < 0 ? 'roll_left_unscanned' : 'roll_unnamed', { count: Math.abs(unnamed) })
  return [
    `${say(job, 'roll_started', deed(started))} · ${state}`,
    `${say(job, 'roll_missing')}: ${missing} · ${say(job, 'roll_safe')}: ${safe} · ${others}`,
  ]
}

async function drawPerson(page: Drawing, { x, y, width }: Box, { name, safe }: Person): Promise<void> {
  const top = y + (ROW - TICK_BOX) / 2
  for (const path of safe ? [FRAME, TICK] : [FRAME])
    page.shapes.push({ path, colour: BLACK, matrix: [TICK_BOX, 0, 0, TICK_BOX, x, top] })
  await page.text(name, box(x + TICK_BOX + 2, y, width - TICK_BOX - 4, ROW), { size: 3.3 })
}

/** The missing come first, then the safe, each by name. This is slow, so it runs on a thread. */
export async function drawRoll(job: PaperJob): Promise<Uint8Array> {
  const { roll, size, language } = job
  const { compare } = new Intl.Collator(language, { numeric: true })
  const people = roll.people
    .map((person) => ({ ...person, name: person.name || say(job, 'roll_erased') }))
    .sort((a, b) => Number(!!a.safe) - Number(!!b.safe) || compare(a.name, b.name))
  const title = `${say(job, 'roll_title')}: ${job.eventName}`
  const facts = factsOf(job)
  const width = size.width - 2 * MARGIN
  const rows = Math.floor((size.height - 2 * MARGIN - HEAD) / ROW)
  const count = Math.max(1, Math.ceil(people.length / (rows * COLUMNS)))
  const pages: Drawing[] = []
  while (pages.length < count) {
    const page = new Drawing()
    pages.push(page)
    await page.text(title, box(MARGIN, MARGIN, width - 25, 10), { size: 6, weight: 700 })
    await page.text(`${pages.length} / ${count}`, box(MARGIN, MARGIN, width, 10), {
      size: 3.5,
      align: 'right',
    })
    for (const [index, text] of facts.entries())
      await page.text(text, box(MARGIN, MARGIN + 11 + 6 * index, width, 6), { size: 3.5 })
    page.fill(box(MARGIN, MARGIN + HEAD - 4, width, 0.3), BLACK)
    for (const [index, person] of people.splice(0, rows * COLUMNS).entries()) {
      const x = MARGIN + (Math.floor(index / rows) * width) / COLUMNS
      await drawPerson(page, box(x, MARGIN + HEAD + (index % rows) * ROW, width / COLUMNS, ROW), person)
    }
  }
  return toPdf(pages, size, title)
}
