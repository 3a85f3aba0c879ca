import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { freePath } from '../../electron/downloads.ts'
import { LabelPrinter } from '../../electron/label-printing.ts'
import { isOwnDownload } from '../../electron/policy.ts'
import { LABELS } from '../../shared/tickets/print.ts'
import { scratchFolder } from '../support/kiosk.ts'

const job = { size: LABELS['89x36'], pages: ['<svg/>'], printer: 'Dymo' }

/** Each answer is the system's reply to one job; undefined never replies. */
function printerThatAnswers(...answers) {
  const seen = { options: [], open: 0 }
  const open = () => {
    seen.open++
    return {
      load: async () => {},
      printerNames: async () => ['Dymo'],
      print(options, done) {
        seen.options.push(options)
        const answer = answers.shift()
        if (answer) done(...answer)
      },
      close: () => seen.open--,
    }
  }
  return { printer: new LabelPrinter(open, 20), seen }
}

test('a label goes silently to the named printer, in microns and as it is fed', async () => {
  const { printer, seen } = printerThatAnswers([true], [true])
  expect(await printer.print(job)).toEqual({})
  await printer.print({ ...job, size: LABELS['62x29'], printer: '' })
  const common = { silent: true, margins: { marginType: 'none' } }
  expect(seen.options).toEqual([
    { ...common, deviceName: 'Dymo', landscape: true, pageSize: { width: 36_000, height: 89_000 } },
    { ...common, landscape: false, pageSize: { width: 62_000, height: 29_000 } },
  ])
})

test('each failure names its cause, leaves no window, and lets the next job print', async () => {
  const { printer, seen } = printerThatAnswers([false, 'Print job failed'], undefined, [true])
  const jobs = [job, job, { ...job, printer: 'Gone' }, { size: 1 }, job]
  expect(await Promise.all(jobs.map((each) => printer.print(each)))).toEqual([
    { error: 'Print job failed' },
    { error: 'The printer did not answer.' },
    { error: 'There is no printer “Gone”.' },
    { error: 'This is not a label.' },
    {},
  ])
  expect(seen.open).toBe(0)
})

test('only the kiosk’s own pages may download, and only their own files', () => {
  const url = 'http://127.0.0.1:4680'
  const allowed = (file, page) => isOwnDownload(file, url + page, { url, publicUrl: url })
  expect(allowed(`blob:${url}/1`, '/desk')).toBe(true)
  expect(allowed(`blob:${url}/1`, '/wallet/')).toBe(false)
  expect(allowed('blob:http://other.test/1', '/desk')).toBe(false)
  expect(allowed('data:,x', '/desk')).toBe(false)
})

test('a download stays in its folder and overwrites nothing', () => {
  const folder = scratchFolder()
  writeFileSync(join(folder, 'ticket.pdf'), '')
  expect(freePath(folder, 'ticket.pdf')).toBe(join(folder, 'ticket-2.pdf'))
  expect(freePath(folder, '../a b.pdf')).toBe(join(folder, '-a-b.pdf'))
})
