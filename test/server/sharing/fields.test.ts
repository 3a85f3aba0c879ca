import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { editOf, mergeVersions, versionOf } from '../../../server/store/record-merge.ts'
import { heal, partition, settled, startVenue } from '../../support/fleet.ts'

test('two kiosks that are apart change different details of a guest, and different rules of a door', async () => {
  const kiosks = await startVenue(2)
  const [a, b] = kiosks
  const pass = await a.event.issue({ name: 'Ada King', email: 'ada@guest.test', tier: 'Stalls' })
  await settled(a, b)
  const [passPath, lockPath] = [`/v1/passes/${pass.id}`, `/v1/locks/${a.event.lockId}`]

  await partition(kiosks)
  await a.api.patch(passPath, { tier: 'Box', barcode: 'B-1' })
  await a.api.patch(lockPath, { rules: { tiers: ['Box'], entries: 2 } })
  await b.api.patch(passPath, { name: 'Ada Lovelace', email: null })
  await b.api.patch(lockPath, { rules: { capacity: 80, entries: 3 } })
  await heal(kiosks)
  await settled(a, b)

  for (const { api } of kiosks) {
    const { name, email, tier, barcode } = await api.get(passPath)
    expect([name, email, tier, barcode]).toEqual(['Ada Lovelace', undefined, 'Box', 'B-1'])
    expect((await api.get(`/v1/events/${a.event.id}/guests?q=lovelace`)).items).toHaveLength(1)
    expect((await api.get(lockPath)).rules).toMatchObject({ tiers: ['Box'], capacity: 80, entries: 3 })
  }
})

test('edits of single rules, and older ones of all rules, merge to one result in any order', async () => {
  const step = fc.record({
    from: fc.nat(),
    member: fc.constantFrom('a', 'b', 'c'),
    groups: fc.constantFrom(['rules'], []),
    rank: fc.nat(),
  })
  const property = fc.property(fc.array(step, { maxLength: 8 }), (steps) => {
    const versions = [versionOf({ value: { rules: { a: 0, b: 0, c: 0 } } }, '0')]
    const expected = { a: 0, b: 0, c: 0 }
    for (const [index, { from, member, groups }] of steps.entries()) {
      const known = versions[from % versions.length]
      const rules = { ...known.value.rules, [member]: index + 1 }
      versions.push(versionOf(editOf(known, { rules }, groups), `${index + 1}`))
      Object.assign(expected, groups.length > 0 ? { [member]: index + 1 } : rules)
    }
    const rankOf = (version) => steps[versions.indexOf(version) - 1]?.rank ?? 2 ** 30
    const merged = versions.toSorted((x, y) => rankOf(x) - rankOf(y)).reduce(mergeVersions)
    expect(merged).toEqual(versions.reduce(mergeVersions))
    expect(merged.value.rules).toEqual(expected)
  })
  await fc.assert(property, { seed: 13, numRuns: 500 })
})
