import { expect, test } from 'vitest'
import { heal, idOf, partition, settled, startVenue } from '../../../support/fleet.ts'

test('doors that meet again report the same, which outlives a mark, an undo, new rules and an erasure', async () => {
  const kiosks = await startVenue(2)
  const [a, b] = kiosks
  const { id: eventId, lockId } = a.event
  const [twice, revoked, revokedAfter] = [await a.door.issue(), await a.door.issue(), await a.door.issue()]
  await settled(a, b)
  await b.door.scan(revokedAfter.code)
  await settled(a, b)
  await partition(kiosks)
  const verdicts = [await a.door.scan(twice.code), await b.door.scan(twice.code)]
  await a.setStatus(revoked, 'revoked')
  await a.setStatus(revokedAfter, 'revoked')
  await b.door.scan(revoked.code)
  await heal(kiosks)

  const list = ({ api }, more = '') => api.get(`/v1/anomalies?eventId=${eventId}${more}`)
  const page = await list(a)
  expect(await list(b)).toEqual(page)
  expect(page).toMatchObject({ total: 2, unseen: 2 })
  const [slipped, double] = page.items
  expect(slipped).toMatchObject({
    kind: 'revoked_entry',
    pass: { id: revoked.id },
    entries: [{ kiosk: idOf(b), alone: true }],
    change: { kiosk: idOf(a) },
  })
  expect(double).toMatchObject({
    kind: 'double_entry',
    eventId,
    pass: { id: twice.id, name: 'Ada Lovelace' },
  })
  expect(double.entries).toEqual(
    expect.arrayContaining(
      verdicts.map(({ id, at }, index) =>
        expect.objectContaining({ verdictId: id, at, lockId, kiosk: idOf(kiosks[index]) }),
      ),
    ),
  )
  expect(verdicts[0]).not.toHaveProperty('basis')
  const first = await list(a, '&limit=1&before=')
  expect(first.items).toEqual([slipped])
  expect(await list(a, `&limit=1&before=${first.next}`)).toEqual({ ...page, items: [double] })

  await b.api.post(`/v1/anomalies/${double.id}/seen`, { remark: 'Her sister had a copy' })
  await b.api.post(`/v1/passes/${twice.id}/undo`, { verdictId: double.entries[0].verdictId })
  await b.api.patch(`/v1/locks/${lockId}`, { rules: { entries: 5 } })
  await settled(a, b)
  expect(await list(a)).toMatchObject({
    unseen: 1,
    items: [
      slipped,
      { id: double.id, seen: { remark: 'Her sister had a copy' }, entries: [{ undone: {} }, {}] },
    ],
  })

  await a.api.delete(`/v1/passes/${twice.id}/personal-data`)
  await settled(a, b)
  const erased = await list(b)
  expect(erased.items[1]).toMatchObject({ id: double.id, pass: { name: '' }, seen: {} })
  expect(JSON.stringify(erased)).not.toContain('sister')
})
