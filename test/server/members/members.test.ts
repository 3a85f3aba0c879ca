import { expect, onTestFinished, test, vi } from 'vitest'
import { DAY } from '../../../shared/base/clock.ts'
import { issuedClaims, offerOf, publishedStatus, redeem } from '../../support/configured.ts'
import { doorAt } from '../../support/credential-door.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { startSmtp } from '../../support/smtp.ts'
import { ADA, collect, design, linkStatus, memberDoor, membersAt, offerFor } from './club.ts'

async function club(more = {}, options = {}) {
  const kiosk = await startKiosk(options)
  await design(kiosk, more)
  return { ...kiosk, ...membersAt(kiosk) }
}

test('a replaced card ends, and its member stays the same guest', async () => {
  const kiosk = await club()
  const door = doorAt(kiosk, await memberDoor(kiosk))
  const member = await kiosk.add()
  expect(member).toMatchObject({ state: 'waiting', number: '0042' })
  const first = await collect(member)
  expect([await door.reasonFor(first), await linkStatus(member)]).toEqual(['ok', 404])
  const [before] = await door.verdicts()

  const second = await collect(await kiosk.replace(member))
  expect([await door.reasonFor(first), await door.reasonFor(second)]).toEqual(['revoked', 'ok'])
  expect(new Set((await door.verdicts()).map(({ pass }) => pass.id))).toEqual(new Set([before.pass.id]))

  await kiosk.set(member, 'suspended')
  expect(await door.reasonFor(second)).toBe('suspended')
  await expect(kiosk.renew(member)).rejects.toThrow('member_on_hold')
  await kiosk.set(member, 'valid')
  expect([await publishedStatus(first.claims), await publishedStatus(second.claims)]).toEqual([1, 0])
})

test('a renewal leaves the old card to run out, and a second click makes no other link', async () => {
  const kiosk = await club({ lifeTime: 60 })
  const member = await kiosk.add()
  const { claims } = await collect(member)
  const renewed = await kiosk.renew(member)
  expect((await kiosk.renew(member)).link).toEqual(renewed.link)
  await collect(renewed)
  expect(await publishedStatus(claims)).toBe(0)
  kiosk.advance(61_000)
  expect(await kiosk.read(member)).toMatchObject({ state: 'expired', cards: [{}, {}] })
  const changed = { claims: { ...ADA, member_number: 42 } }
  await expect(kiosk.api.put(`/v1/members/${member.id}`, changed)).rejects.toThrow('number must stay')
  await expect(kiosk.add()).rejects.toThrow('member_exists')
})

test('a revocation also stops a wallet that has begun, and no release undoes it', async () => {
  const kiosk = await club()
  const member = await kiosk.add()
  const wallet = await redeem(await offerFor(member))
  await kiosk.set(member, 'revoked')
  expect((await wallet.request()).body.error).toBe('credential_request_denied')
  await kiosk.set(member, 'suspended')
  expect((await kiosk.set(member, 'valid')).state).toBe('revoked')
  await collect(await kiosk.renew(member))
  expect([await linkStatus(member), (await kiosk.read(member)).state]).toEqual([404, 'valid'])
})

test("the API's cards outlast their session and their design, and say what they allow", async () => {
  const kiosk = await club()
  const { claims } = await issuedClaims(kiosk, { values: { member: ADA } })
  await design(kiosk, { statusManagement: false })
  await issuedClaims(kiosk, { values: { member: { name: 'Björn Ek', member_number: 42 } } })
  kiosk.advance(9 * DAY)
  kiosk.parts.exchanges.prune()
  kiosk.advance(-9 * DAY)
  await kiosk.api.delete('/issuer-management/credentials/member')
  expect(await kiosk.api.get('/session')).toEqual([])
  expect((await kiosk.api.get('/v1/card-designs')).items).toEqual([
    { id: 'member', name: 'member', members: 2 },
  ])

  const [[ada], [bjorn]] = [await kiosk.list('0042'), await kiosk.list('bjoern')]
  await expect(kiosk.set(bjorn, 'revoked')).rejects.toThrow('no_status')
  expect((await kiosk.set(ada, 'revoked')).cards).toMatchObject([{ state: 'revoked', canRevoke: true }])
  expect(await publishedStatus(claims)).toBe(1)
})

test('cards from before the register are found at the next start, with or without their session', async () => {
  const old = await club()
  old.parts.cardKeeping.keeper = undefined
  await issuedClaims(old, { values: { member: ADA } })
  const { session, claims } = await issuedClaims(old, { values: { member: { name: 'Gone' } } })
  await old.api.delete(`/session/${session}`)
  old.parts.store.run("DELETE FROM local_settings WHERE key = 'older-cards-adopted'")
  await old.stop()

  const kiosk = await startKiosk({ data: old.data })
  const { list, set } = membersAt(kiosk)
  expect(await list()).toMatchObject([{ name: ADA.name }, { name: '', state: 'valid' }])
  await set((await list(session))[0], 'revoked')
  expect(kiosk.parts.ownLists.statusAt('main', claims.status.status_list)).toBe(1)
})

test('erasure revokes the card, and leaves the name in no table', async () => {
  const kiosk = await club()
  const door = doorAt(kiosk, await memberDoor(kiosk))
  const member = await kiosk.add(ADA, 'lovelace@example.org')
  const held = await collect(member)
  await door.reasonFor(held)
  await kiosk.erase(member)
  expect(await door.reasonFor(held)).toBe('revoked')
  expect([await kiosk.list(), await kiosk.api.get('/session')]).toEqual([[], []])
  const { store } = kiosk.parts
  for (const { name } of store.all("SELECT name FROM sqlite_schema WHERE type = 'table'"))
    expect(JSON.stringify(store.all(`SELECT * FROM ${name}`)), name).not.toMatch(/lovelace/i)
  expect((await kiosk.load('Name,Member number\nAda Lovelace,0042\n')).skipped).toEqual([
    { row: 2, reason: 'erased' },
  ])
  expect((await kiosk.add()).id).not.toBe(member.id)
})

test('no card is empty, and no number is rounded', async () => {
  const kiosk = await club({ claims: undefined, disclosureFrame: { _sd: ['name'], member_number: {} } })
  expect((await kiosk.api.get('/v1/card-designs')).items[0].claims).toEqual({ name: '', member_number: '' })
  await expect(offerOf(kiosk)).rejects.toThrow('all empty')
  await expect(kiosk.add({ name: ' ', member_number: '' })).rejects.toThrow('details first')
  await expect(offerOf(kiosk, { values: { member: { member_number: 2 ** 64 } } })).rejects.toThrow('as text')
})

test('each link is mailed once', async () => {
  const kiosk = await club({}, { publicUrl: 'https://door.test' })
  const smtp = await startSmtp()
  onTestFinished(smtp.stop)
  const member = await kiosk.add(ADA, 'ada@example.org')
  await kiosk.add({ name: 'No Address', member_number: '7' })
  const mail = () => kiosk.api.post(`${kiosk.card}/mail`)
  await expect(mail()).rejects.toThrow('mail_not_set_up')
  await kiosk.api.put('/v1/mail', smtp.settings)
  expect([await mail(), await mail()]).toEqual([1, 0].map((queued) => ({ queued, withoutAddress: 1 })))
  await vi.waitFor(async () => expect((await kiosk.read(member)).mail.state).toBe('sent'), {
    timeout: 20_000,
  })
  expect(smtp.mails).toMatchObject([
    { recipients: ['ada@example.org'], text: expect.stringContaining(member.link.walletUrl) },
  ])
})
