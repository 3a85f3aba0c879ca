import { generateKeyPairSync } from 'node:crypto'
import { expect, test } from 'vitest'
import { holderDigest } from '../../../../server/passes/holder-digest.ts'
import { DAY, toIso } from '../../../../shared/base/clock.ts'
import { decide } from '../../../../shared/door/decide.ts'
import { genuinePassOf, objectionToLostKey, pastAnswersOf } from '../../../../shared/phone/copied-pass.ts'
import { signedInApi } from '../../../support/api.ts'
import { startKiosk } from '../../../support/kiosk.ts'
import { pair } from '../../access/people.ts'
import { kiosksApart, meet } from '../../sharing/apart.ts'
import { keeperOf } from './keeper.ts'

const factsOf = ({ id, eventId }, generation = 0) => ({ passId: id, eventId, generation, tierTag: '' })

test('for weeks, a copy leads to what the door says of ages, lists, steps and watch entries', async () => {
  const kiosk = await startKiosk()
  const { api, event, parts } = kiosk
  const inDays = (days) => toIso(kiosk.clock() + days * DAY)
  const eighteenIn = (days) =>
    inDays(days)
      .slice(0, 10)
      .replace(/^\d+/, (year) => `${year - 18}`)
  await api.patch(`/v1/locks/${event.lockId}`, {
    minimumAge: 18,
    birthDateField: 'Born',
    steps: [
      { id: 'meal', kind: 'confirm', text: 'Voucher', field: { label: 'meal', value: 'Vegan' } },
      { id: 'car', kind: 'waiver', text: 'Parking', once: true, field: { label: 'Plate' } },
    ],
  })
  const births = [
    eighteenIn(-1),
    eighteenIn(3),
    eighteenIn(90),
    '1990-12-10',
    'unknown',
    eighteenIn(0).slice(0, 4),
  ]
  const adult = { Born: '1990-12-10' }
  const guests = [
    ...births.map((Born) => ({ fields: { Born } })),
    ...[{ Meal: 'vegan' }, { Meal: 'Fish' }, { Plate: 'B-XY 1' }].map((more) => ({
      fields: { ...adult, ...more },
    })),
    { name: 'Bob Ross', fields: adult },
    { lists: ['Band'], listOnly: true, fields: adult },
    { fields: { ...adult, Plate: 'B-XY 2' } },
  ]
  const passes = []
  for (const guest of guests) passes.push(await event.issue(guest))
  await event.scan(passes.at(-1).code, { answers: { car: true } })
  await api.patch(`/v1/locks/${event.lockId}`, { rules: { entries: null } })
  await api.post('/v1/watchlist', { name: 'Ross, Bob', until: inDays(2) })
  await api.put(`/v1/events/${event.id}/lists/Band`, { until: inDays(2) })
  const phone = await keeperOf(await pair(kiosk, 'Phone', 'door'), event.lockId).sync()
  for (const date of [eighteenIn(90), inDays(90).slice(0, 10)]) expect(phone.received).not.toContain(date)

  const reasons = new Set()
  for (const days of [0, 5, 20]) {
    kiosk.advance(days * DAY)
    const staff = await signedInApi(kiosk.url)
    for (const pass of passes) {
      const { head } = phone
      const [row, now] = [phone.pass(pass), parts.clock()]
      const evidence = {
        direction: 'in',
        carrier: 'printed',
        pass: genuinePassOf(head, factsOf(pass), row, now),
      }
      const alone = decide(evidence, head, { visits: [], inside: 0, answers: pastAnswersOf(head, row) }, now)
      const asked = await staff.post(`/v1/locks/${event.lockId}/scans`, { code: pass.code, look: true })
      expect([alone.reason, alone.steps?.map(({ id }) => id)]).toEqual([
        asked.reason,
        asked.steps?.map(({ id }) => id),
      ])
      reasons.add(alone.reason)
    }
  }
  expect([...reasons].sort()).toEqual(['list_closed', 'ok', 'see_staff', 'step_needed', 'too_young'])
})

test.each(['keep', 'revoke'])(
  "a removed computer's key counts on a phone as at the door: %s",
  async (fate) => {
    const [here, lost] = await kiosksApart()
    const kiosk = lost.parts.journal.origin
    const [own, thiefs] = [1, 2].map(() =>
      generateKeyPairSync('ec', { namedCurve: 'P-256' }).publicKey.export({ format: 'jwk' }),
    )
    const passes = [await here.door.issue(), await lost.door.issue()]
    const { id } = passes[1]
    lost.parts.passStates.bindToWallet('main', { id, generation: 0, holder: holderDigest(id, own) })
    meet([here, lost])
    const phone = await keeperOf(await pair(here, 'Phone', 'door'), here.event.lockId).sync()
    const { members, batches } = here.parts.fleet
    members.remove({ kiosk, at: here.clock(), passes: fate, lastSeq: batches.headOf(kiosk) })
    passes.push(await here.door.issue(), await lost.door.issue())
    await phone.sync()

    const key = phone.head.keys.find((one) => one.lost)
    const objections = new Set()
    for (const pass of passes)
      for (const holder of [undefined, own, thiefs])
        for (const facts of [factsOf(pass), factsOf(pass, 1)]) {
          const x = holder && Buffer.from(holder.x, 'base64url').toString('hex')
          const objection = objectionToLostKey(phone.head, key, facts, phone.pass(pass), x)
          expect(objection).toBe(here.parts.lostSignatures.objectionTo('main', [kiosk], facts, holder))
          objections.add(objection)
        }
    expect(objections).toContain(fate === 'keep' ? undefined : 'revoked')
    expect(objections).toContain('untrusted_issuer')
  },
)
