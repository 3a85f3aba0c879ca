import { createHash } from 'node:crypto'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import ExcelJS from 'exceljs'
import { issueMany, report, spread, usageOf, withServer } from './harness.ts'

const GUESTS = 100_000
const FIRST = ['Zoë', 'Anna', 'José', 'Łukasz', 'Mei', 'Oluwaseun', 'Björn', 'Fatima', 'Pierre', 'Noah']
const LAST = ['Müller', 'García', 'Nguyễn', 'O’Brien', 'Kowalski', 'Dubois', 'Okafor', 'Yılmaz', 'Smith']
const HEADER =
  'Order code,Attendee name,Product,Price,Checked in,Paid,Secret,E-mail,Company,Order date'.split(',')

/** Shaped like a check-in list of pretix. Secrets are in no order, which is the hard case for the index. */
function* rows(tier) {
  yield HEADER
  for (let index = 0; index < GUESTS; index++) {
    const secret = createHash('md5').update(`${index}`).digest('hex')
    const name = `${FIRST[index % 10]} ${LAST[index % 9]}${index.toString(36)}`
    yield [
      `O${index}`,
      name,
      tier,
      23,
      '',
      'Yes',
      secret,
      `guest${index}@example.org`,
      'Example Ltd',
      '2027-03-01',
    ]
  }
}

const csv = (tier) => Buffer.from(['Guest list', ...rows(tier)].join('\r\n'))

async function xlsx(tier) {
  const folder = mkdtempSync(join(tmpdir(), 'gatehouse-bench-'))
  const filename = join(folder, 'guests.xlsx')
  const workbook = new ExcelJS.stream.xlsx.WorkbookWriter({ filename, useSharedStrings: true })
  const sheet = workbook.addWorksheet('Guests')
  for (const row of rows(tier)) sheet.addRow(row).commit()
  await workbook.commit()
  const bytes = readFileSync(filename)
  rmSync(folder, { recursive: true })
  return bytes
}

/** A door that is open scans all along, with 10 ms between an answer and the next scan. */
async function measureImport(name, server, bytes, { isOpen = true } = {}) {
  const { api, event, url } = server
  const passes = await issueMany(event, 500)
  const before = await usageOf(server)
  const start = performance.now()
  let seconds
  const answer = fetch(`${url}/v1/events/${event.id}/imports`, {
    method: 'POST',
    headers: { authorization: `Bearer ${api.token}`, 'content-type': 'application/octet-stream' },
    body: bytes,
  })
    .then((response) => response.arrayBuffer())
    .finally(() => (seconds = (performance.now() - start) / 1000))
  const times = []
  while (isOpen && !seconds) {
    const sent = performance.now()
    await event.scan(passes[times.length % passes.length].code)
    times.push(performance.now() - sent)
    await setTimeout(10)
  }
  const text = `${Buffer.from(await answer)}`
  if (JSON.parse(text).guests?.length !== GUESTS) throw new Error(`The import failed: ${text.slice(0, 200)}`)
  const { peakMiB, cpuMs } = await usageOf(server)
  report(
    name,
    `${seconds.toFixed(1)} s (CPU ${((cpuMs - before.cpuMs) / 1000).toFixed(1)} s), peak ${peakMiB.toFixed(0)} MiB` +
      (isOpen ? `; ${times.length} scans: ${spread(times)}` : ''),
  )
}

await withServer((server) =>
  measureImport('import with the door shut', server, csv('Standard'), { isOpen: false }),
)
await withServer(async (server) => {
  await measureImport('import 100,000 from CSV', server, csv('Standard'))
  await measureImport('the same again', server, csv('Standard'))
  await measureImport('again, every guest changed', server, csv('VIP'))
})
const workbook = await xlsx('Standard')
await withServer((server) => measureImport('import 100,000 from XLSX', server, workbook))
