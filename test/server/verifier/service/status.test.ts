import { expect, test, vi } from 'vitest'
import { signAs } from '../../../../server/credentials/signers.ts'
import { PASS_VCT_PREFIX } from '../../../../shared/passes/passes.ts'
import { doorAt } from '../../../support/credential-door.ts'
import { MEMBER, tokenList } from '../../../support/other-issuer.ts'
import { newHolder, receive } from '../../../support/plain-wallet.ts'
import { kioskAskingForMembers } from '../../../support/presentations.ts'

const ofType = (vct) => ({ credentials: [{ id: 'card', format: 'dc+sd-jwt', meta: { vct_values: [vct] } }] })

async function ownCard({ signers, ownLists }, tenant, subject?) {
  const [signer, holder] = [await signers.current(tenant, 'credentials'), await newHolder()]
  const status = subject && { status_list: ownLists.allocate(tenant, signer, { subject }) }
  const claims = { iss: signer.issuer, vct: MEMBER, name: 'Ada', cnf: { jwk: holder.jwk }, status }
  return { holder, credential: `${await signAs(signer, 'dc+sd-jwt', claims)}~` }
}

test("the venue's own credential is read from the database, by the service and by a door", async () => {
  const kiosk = await kioskAskingForMembers()
  const { parts, api } = kiosk
  const lock = doorAt(kiosk, await api.post('/v1/locks', { name: 'Bar', credentialQuery: ofType(MEMBER) }))
  const reasons = async (card) => [await kiosk.reasonFor(card), await lock.reasonFor(card)]
  const card = await ownCard(parts, 'main', 'ada')
  for (const [status, reason] of [
    [0, 'ok'],
    [2, 'suspended'],
    [0, 'ok'],
    [1, 'revoked'],
  ]) {
    parts.ownLists.mark('main', { entries: parts.ownLists.entriesUnder('main', 'ada'), status })
    expect(await reasons(card)).toEqual([reason, reason])
  }
  expect(await reasons(await ownCard(parts, 'main'))).toEqual(['ok', 'ok'])
  parts.tenants.records.save('annex', { id: 'annex', name: 'Annex', language: 'en' })
  expect(await reasons(await ownCard(parts, 'annex', 'eve'))).toEqual([
    'untrusted_issuer',
    'untrusted_issuer',
  ])
})

test("a pass is checked by its state, and another issuer's imitation is refused", async () => {
  const { event, configure, reasonFor, setStatus, club, api } = await kioskAskingForMembers()
  const vct = PASS_VCT_PREFIX + event.id
  await configure({ dcql_query: ofType(vct) })
  const pass = await event.issue()
  const held = await receive(pass.offerUri)
  expect(await reasonFor(held)).toBe('ok')
  await setStatus(pass, 'suspended')
  expect(await reasonFor(held)).toBe('suspended')
  await setStatus(pass, 'valid')
  await api.post(`/v1/passes/${pass.id}/reissue`)
  expect(await reasonFor(held)).toBe('revoked')
  expect(await reasonFor(club.card(0, {}, { vct }))).toBe('untrusted_issuer')
  expect(await event.verdicts()).toEqual([])
})

test("another issuer's list is asked for again before each acceptance, with a condition", async () => {
  const { club, reasonFor } = await kioskAskingForMembers()
  let [etag, marks] = ['"1"', {}]
  club.pages['/list'] = (request, response) =>
    request.headers['if-none-match'] === etag
      ? response.writeHead(304).end()
      : response.writeHead(200, { etag }).end(tokenList(club.signer, club.listUri, { marks, ttl: 3600 }))
  const card = await club.card(3)
  expect([await reasonFor(card), await reasonFor(card)]).toEqual(['ok', 'ok'])
  expect(club.requests.at(-1).headers['if-none-match']).toBe('"1"')
  ;[etag, marks] = ['"2"', { 3: 1 }]
  expect(await reasonFor(card)).toBe('revoked')
})

test.each([
  [600, 'ok'],
  [undefined, 'status_unknown'],
])('while its site is down, a list with the ttl %s gives %s', async (ttl, reason) => {
  const { club, reasonFor, advance, parts } = await kioskAskingForMembers()
  club.publish({ ttl })
  const card = await club.card()
  expect(await reasonFor(card)).toBe('ok')
  club.stop()
  expect(await reasonFor(card)).toBe(reason)
  advance(601_000)
  const binding = { payload: { iat: Math.floor(parts.clock() / 1000) } }
  expect(await reasonFor(card, undefined, binding)).toBe('status_unknown')
})

test('callers share the next request for a list, never one that began before they asked', async () => {
  const { club, parts, api } = await kioskAskingForMembers()
  club.publish({ ttl: 3600 })
  const [{ id }] = (await api.post('/v1/status-lists/sync')).items
  const [list, waiting] = [club.pages['/list'], []]
  club.pages['/list'] = (_, response) => waiting.push(() => response.end(list))

  expect(await parts.listSync.refresh([id], 1)).toEqual(new Set())
  await vi.waitUntil(() => waiting.length === 1, 10_000)
  const later = Promise.all([1, 2, 3].map(() => parts.listSync.refresh([id], 60_000)))
  waiting[0]()
  await vi.waitUntil(() => waiting.length === 2, 10_000)
  waiting[1]()
  expect(await later).toEqual(Array(3).fill(new Set([id])))
  expect(waiting).toHaveLength(2)
})
