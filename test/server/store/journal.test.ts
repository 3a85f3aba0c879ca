import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { startKiosk } from '../../support/kiosk.ts'
import { present, receive } from '../../support/plain-wallet.ts'

const JOURNALED_TABLES = [
  'records',
  'passes',
  'pass_states',
  'verdicts',
  'audit_log',
  'pass_notes',
  'undone_verdicts',
]

const entriesOf = ({ parts: { journal } }) => journal.read(journal.origin, 0, 10_000)

function tablesOf({ parts: { store } }) {
  return [...JOURNALED_TABLES, 'head_counts WHERE inside OR arrived'].map((table) =>
    store
      .all(`SELECT * FROM ${table}`)
      .map((row) => JSON.stringify(row))
      .sort(),
  )
}

test("two kiosks' journals add up to the same tables in any order, with repeats", async () => {
  const [a, b, observer] = [await startKiosk(), await startKiosk(), await startKiosk()]
  b.advance(-3_600_000)
  const passes = [await a.event.issue(), await a.event.issue({ barcode: '1' }), await a.event.issue()]
  await receive(passes[2].offerUri)
  for (const other of [a, observer]) b.parts.journal.merge(entriesOf(other))

  await b.setStatus(passes[0], 'revoked')
  await a.setStatus(passes[0], 'suspended')
  await a.setStatus(passes[0], 'valid')
  await b.setStatus(passes[1], 'suspended')
  for (const [kiosk, name] of [
    [a, 'North'],
    [b, 'South'],
  ]) {
    await kiosk.api.patch(`/v1/locks/${a.event.lockId}`, { name })
    await kiosk.api.post(`/v1/locks/${a.event.lockId}/scans`, { code: passes[2].code })
  }
  await b.api.put(`/v1/passes/${passes[1].id}/note`, { text: 'Late' })
  a.parts.journal.erase('main', [passes[1].id])
  await a.api.post(`/v1/passes/${passes[2].id}/undo`, { verdictId: (await a.event.verdicts())[0].id })
  b.parts.journal.merge(entriesOf(a))
  expect(b.parts.passStates.get('main', passes[0].id).status).toBe('revoked')

  const all = [...entriesOf(a), ...entriesOf(b)]
  const { store, journal } = observer.parts
  const undo = new Error('undo')
  await fc.assert(
    fc.property(
      fc.shuffledSubarray(all),
      fc.shuffledSubarray(all, { minLength: all.length }),
      (some, every) => {
        let tables
        expect(() =>
          store.transaction(() => {
            journal.merge([...some, ...every])
            tables = tablesOf(observer)
            throw undo
          }),
        ).toThrow(undo)
        expect(tables).toEqual(tablesOf(b))
      },
    ),
  )
})

test("a kiosk that has the venue's keys judges passes that it has never heard of", async () => {
  const [desk, door] = [await startKiosk(), await startKiosk()]
  const [printed, inWallet] = [await desk.event.issue(), await desk.event.issue()]
  const held = await receive(inWallet.offerUri)
  door.parts.journal.merge(entriesOf(desk).filter(({ type }) => !type.startsWith('pass.')))
  const lock = `/v1/locks/${desk.event.lockId}`
  expect(await door.api.post(`${lock}/scans`, { code: printed.code })).toMatchObject({
    reason: 'ok',
    pass: { id: printed.id },
  })
  expect((await present(held, await door.api.post(`${lock}/challenges`))).status).toBe(200)
})

test('entries have no gaps and rise through a clock set back, a failed transaction and a restart', async () => {
  const first = await startKiosk()
  first.advance(3_600_000)
  await first.event.issue()
  expect(() =>
    first.parts.store.transaction(() => {
      first.parts.passes.issue('main', first.event.id, { name: 'Never' })
      throw new Error('failed')
    }),
  ).toThrow('failed')
  await first.stop()
  const entries = entriesOf(await startKiosk({ data: first.data }))
  expect(entries.map(({ seq }) => seq)).toEqual(entries.map((_, index) => index + 1))
  expect(entries.slice(1).every(({ hlc }, index) => hlc > entries[index].hlc)).toBe(true)
  expect(JSON.stringify(entries)).not.toContain('Never')
})

test("a guest's data is beside the journal, not in it", async () => {
  const kiosk = await startKiosk()
  await kiosk.event.issue({ email: 'ada@example.org', barcode: 'TICKET-1' })
  await kiosk.event.scan('TICKET-1')
  const entries = entriesOf(kiosk)
  expect(JSON.stringify(entries.map(({ body }) => body))).not.toMatch(/Lovelace|ada@|TICKET/)
  expect(entries.flatMap(({ personal }) => personal?.data ?? [])).toEqual([
    { name: 'Ada Lovelace', email: 'ada@example.org', barcode: 'TICKET-1' },
  ])
})
