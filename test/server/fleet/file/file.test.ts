import { execFile } from 'node:child_process'
import { hash } from 'node:crypto'
import { readdirSync } from 'node:fs'
import { join as joinPath } from 'node:path'
import { promisify } from 'node:util'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { MAX_PAGE_BYTES, openHeader, PURPOSE, sealPage } from '../../../../server/fleet/file/format.ts'
import { CLIENT } from '../../../support/api.ts'
import { cabledKiosk, idOf, join, overview, partition, settled, startVenue } from '../../../support/fleet.ts'
import { scratchFolder } from '../../../support/kiosk.ts'

const ROUTE = '/v1/venue/journal'
const exported = async ({ api }, full = false) => (await api.call('GET', `${ROUTE}?full=${full}`)).bytes
const imported = async ({ api }, file) => (await api.call('POST', ROUTE, Buffer.from(file))).body

async function doorsWithoutNetwork(count) {
  const kiosks = await startVenue(count)
  await partition(kiosks)
  return kiosks
}

test('one stick goes round the doors, and can be read twice', async () => {
  const [a, b, c] = await doorsWithoutNetwork(3)
  const pass = await b.door.issue()
  await b.door.scan(pass.code)
  const fromB = await exported(b)
  expect(`${fromB}`).not.toMatch(new RegExp(`Lovelace|${idOf(b)}`))
  const lacking = b.parts.journal.ownSeq() - c.parts.fleet.batches.headOf(idOf(b))
  const { merged, missing, maker } = await imported(c, fromB)
  expect(maker.kiosk).toBe(idOf(b))
  expect(merged).toMatchObject([{ kiosk: idOf(b), changes: lacking }])
  expect(missing).toEqual([])
  expect(await imported(c, fromB)).toMatchObject({ merged: [], missing: [] })

  await imported(a, await exported(c))
  expect((await a.door.scan(pass.code)).reason).toBe('already_used')
  expect(a.parts.fleet.contacts.headsOf(idOf(c))[idOf(b)]).toBe(b.parts.journal.ownSeq())

  const [older, newer] = [await exported(b), (await b.door.issue(), await exported(b))]
  await imported(c, newer)
  c.advance(3_600_000)
  const contactOfB = async () => (await overview(c)).kiosks.find(({ id }) => id === idOf(b)).contact
  const before = await contactOfB()
  await imported(c, older)
  expect((await contactOfB()).at).toBe(before.at)
  await imported(c, await exported(b))
  expect(Math.abs((await contactOfB()).clockOffset)).toBeLessThan(60_000)
  expect(readdirSync(joinPath(c.data, 'journal-uploads'))).toEqual([])
})

test('a gap is named, and a full export from the command line fills it', async () => {
  const [a, b] = await doorsWithoutNetwork(2)
  const pass = await a.door.issue()
  // As if b had had this, and was then put back from a backup.
  a.parts.fleet.contacts.note(idOf(b), { heads: a.parts.fleet.batches.heads(), at: Date.now(), version: '1' })
  await a.door.issue()
  const file = joinPath(scratchFolder(), 'stick')
  const env = { ...process.env, GATEHOUSE_CLIENT_ID: CLIENT.id, GATEHOUSE_CLIENT_SECRET: CLIENT.secret }
  const journal = ({ url }, ...args) =>
    promisify(execFile)(process.execPath, ['server/cli/main.ts', 'journal', ...args, '--url', url], { env })

  expect(await imported(b, await exported(a))).toMatchObject({ merged: [], missing: [{ kiosk: idOf(a) }] })
  await journal(a, 'export', file, '--full')
  expect((await journal(b, 'import', file)).stdout).toMatch(/^Imported \d+ changes from /)
  expect((await b.api.get(`/v1/passes/${pass.id}`)).name).toBe('Ada Lovelace')
})

test('a kiosk that joined meanwhile is learnt of from its own file', async () => {
  const [a, b] = await startVenue()
  await b.stop()
  // Its clock is behind, so its journal comes before the one that vouches for it.
  const newcomer = await cabledKiosk({ clock: () => Date.now() - 600_000 })
  await join(newcomer, a)
  await settled(a, newcomer)
  const file = await exported(newcomer)
  await Promise.all([a.stop(), newcomer.stop()])
  const result = await imported(await cabledKiosk({ data: b.data }), file)
  expect(result.merged.map(({ kiosk }) => kiosk).sort()).toEqual([idOf(a), idOf(newcomer)].sort())
  expect(result.missing).toEqual([])
})

test('a bad file is refused with its cause, and nothing of it counts', async () => {
  const [a, b, c] = await doorsWithoutNetwork(3)
  await a.door.issue()
  const file = `${await exported(a)}`
  const head = b.parts.fleet.batches.headOf(idOf(a))
  const refusalOf = async (text) => (await imported(b, text)).error

  expect(await refusalOf('')).toBe('not_a_journal_file')
  expect(await refusalOf('name,email\n')).toBe('not_a_journal_file')
  expect(await refusalOf(file.replace('journal 1', 'journal 2'))).toBe('file_too_new')
  expect(await refusalOf(file + file)).toBe('file_altered')
  expect(await refusalOf(file.split('\n').toSpliced(2, 1).join('\n'))).toBe('file_altered')
  const [stranger] = await startVenue()
  expect(await refusalOf(await exported(stranger))).toBe('file_for_others')
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 20, max: file.lastIndexOf('\nend ') - 1 }), async (at) => {
      expect(await refusalOf(file.slice(0, at))).toBe('file_cut_off')
      const other = file[at] === 'A' ? 'B' : 'A'
      expect(await refusalOf(file.slice(0, at) + other + file.slice(at + 1))).toBe('file_altered')
    }),
    { seed: 7, numRuns: 25 },
  )

  const [title, headerLine] = file.split('\n')
  const header = await openHeader(headerLine, a.parts.fleet.identity)
  async function signed({ parts }, page) {
    const text = `${title}\n${headerLine}\n${await sealPage(page, header)}\n`
    return `${text}end ${parts.fleet.identity.sign(PURPOSE, hash('sha256', text, 'buffer'))} end\n`
  }
  const [batch] = a.parts.fleet.batches.after({ [idOf(a)]: head })
  expect(await refusalOf(await signed(a, []))).toBeUndefined()
  expect(await refusalOf(await signed(c, [batch]))).toBe('file_altered')
  expect(await refusalOf(await signed(a, [{ ...batch, entries: batch.entries.slice(1) }]))).toBe(
    'file_altered',
  )
  expect(await refusalOf(await signed(a, [{ ...batch, pad: ' '.repeat(MAX_PAGE_BYTES) }]))).toBe(
    'file_altered',
  )
  expect(b.parts.fleet.batches.headOf(idOf(a))).toBe(head)

  expect(await refusalOf(`\uFEFF${file.replaceAll('\n', '\r\n')}\r\n`)).toBeUndefined()
  await b.api.post(`/v1/venue/kiosks/${idOf(c)}/removal`, { passes: 'keep' })
  expect(await refusalOf(await exported(c))).toBe('maker_removed')
  expect((await imported(c, await exported(b))).error).toBe('file_for_others')
})
