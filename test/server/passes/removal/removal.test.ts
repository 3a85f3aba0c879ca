import { decodeProtectedHeader, SignJWT } from 'jose'
import { expect, test } from 'vitest'
import { newId } from '../../../../server/base/random.ts'
import { tierTag } from '../../../../shared/codes/tier-tag.ts'
import { makePrintedCode } from '../../../../server/passes/printed-code.ts'
import { makeStub } from '../../../../server/passes/rotating-code.ts'
import {
  cabledKiosk,
  eventually,
  heal,
  idOf,
  overview,
  partition,
  settled,
  startVenue,
} from '../../../support/fleet.ts'
import { newHolder, present, receive, rotatingCode } from '../../../support/plain-wallet.ts'

const remove = (at, lost, passes) => at.api.post(`/v1/venue/kiosks/${idOf(lost)}/removal`, { passes })
const reasonAt = async (kiosk, code) => (await kiosk.door.scan(code, { look: true })).reason
const journaledRevocations = ({ parts }) =>
  parts.store.get("SELECT count(*) AS n FROM pass_states WHERE status = 'revoked'").n

async function walletAt(host, held) {
  const { status, body } = await present(held, await host.event.challenge())
  return status === 200 ? 'ok' : body.error
}

/** What the lost kiosk's keys can sign without any journal. */
function signedBy({ parts }, eventId) {
  const facts = (passId, generation = 0) => ({ eventId, passId, generation, tierTag: tierTag() })
  return {
    code: (...pass) => makePrintedCode(parts.codeSignatures, 'main', facts(...pass)),
    async credential(like, change = {}, holder?) {
      holder ??= await newHolder()
      const claims = { ...like.claims, name: 'Eve', cnf: { jwk: holder.jwk }, _sd: undefined, ...change }
      claims.code_stub = makeStub(parts.codeSignatures, 'main', facts(claims.sub), holder.jwk)
      const jwt = await new SignJWT(claims)
        .setProtectedHeader(decodeProtectedHeader(like.credential.split('~')[0]))
        .sign(parts.keyring.current('main', 'credentials').key)
      return { holder, claims, credential: `${jwt}~` }
    },
  }
}

test('with keep, only what the journal bears out counts, at every door', async () => {
  const [host, lost, third] = await startVenue(3)
  const [own, hosts] = [await lost.door.issue(), await host.door.issue()]
  const held = await receive(own.offerUri)
  await settled(host, lost, third)
  const forge = signedBy(lost, host.event.id)
  const madeUp = forge.code(newId())
  const otherKey = await forge.credential(held)
  expect(await reasonAt(third, madeUp)).toBe('ok')
  expect(await reasonAt(third, await rotatingCode(otherKey))).toBe('ok')
  expect(await walletAt(host, await forge.credential(held, { sub: newId() }))).toBe('ok')
  expect((await overview(host)).kiosks.map(({ passesIssued }) => passesIssued).sort()).toEqual([0, 1, 1])
  expect(await host.api.get(`/v1/venue/kiosks/${idOf(lost)}/passes`)).toEqual({ passesIssued: 1 })

  await remove(host, lost, 'keep')
  const later = await host.door.issue()
  await settled(host, third)
  for (const kiosk of [host, third]) {
    for (const code of [own.code, forge.code(hosts.id), await rotatingCode(held), later.code])
      expect(await reasonAt(kiosk, code)).toBe('ok')
    for (const code of [madeUp, forge.code(later.id), forge.code(own.id, 1), await rotatingCode(otherKey)])
      expect(await reasonAt(kiosk, code)).toBe('untrusted_issuer')
  }
  expect(await walletAt(host, otherKey)).toBe('untrusted_issuer')
  for (const change of [{ sub: newId() }, { sub: hosts.id }, { generation: 1 }, { generation: undefined }])
    expect(await walletAt(host, await forge.credential(held, change, held.holder))).toBe('untrusted_issuer')
  expect(await walletAt(host, held)).toBe('ok')

  const reissued = await host.api.post(`/v1/passes/${hosts.id}/reissue`)
  expect(await reasonAt(host, forge.code(hosts.id))).toBe('replaced')
  expect(await reasonAt(host, forge.code(hosts.id, 1))).toBe('untrusted_issuer')
  expect(await reasonAt(host, reissued.code)).toBe('ok')
})

test('with reissue, its carriers send the guest to the desk, whose code works', async () => {
  const [host, lost] = await startVenue()
  const pass = await lost.door.issue()
  const held = await receive(pass.offerUri)
  await settled(host, lost)
  await remove(host, lost, 'reissue')
  expect(await host.door.scan(pass.code)).toMatchObject({
    reason: 'replaced',
    pass: { name: 'Ada Lovelace' },
  })
  expect(await reasonAt(host, await rotatingCode(held))).toBe('replaced')
  expect(await walletAt(host, held)).toBe('replaced')
  expect(await reasonAt(host, signedBy(lost, host.event.id).code(newId()))).toBe('untrusted_issuer')
  expect(await reasonAt(host, (await host.api.get(`/v1/passes/${pass.id}`)).code)).toBe('ok')
  expect(
    await walletAt(host, await receive((await host.api.post(`/v1/passes/${pass.id}/reissue`)).offerUri)),
  ).toBe('ok')
})

test('with revoke, its passes are revoked everywhere, also late ones and after a restart', async () => {
  const kiosks = await startVenue(3)
  const [host, lost, third] = kiosks
  const hosts = await host.door.issue()
  const issue = () => lost.parts.passes.issue('main', host.event.id, { name: 'Grace Hopper' })
  const [early] = lost.parts.store.transaction(() => Array.from({ length: 250 }, issue))
  await settled(...kiosks)
  lost.parts.passes.change('main', hosts.id, { name: 'Edited there' })
  await settled(...kiosks)
  const desksCode = (await host.api.get(`/v1/passes/${early.id}`)).code

  await partition(kiosks)
  const late = issue()
  third.parts.fleet.batches.take(lost.parts.fleet.batches.after(third.parts.fleet.batches.wanted()))
  await lost.stop()
  host.parts.fleet.remove(idOf(lost), 'revoke')
  expect(host.parts.passStates.get('main', early.id).status).toBe('revoked')
  expect(journaledRevocations(host)).toBe(0)
  await host.stop()

  const again = await cabledKiosk({ data: host.data, cable: host.cable })
  await heal([again, third])
  await eventually(() => [again, third].map(journaledRevocations)).toEqual([251, 251])
  for (const code of [early.code, late.code, desksCode]) expect(await reasonAt(third, code)).toBe('revoked')
  expect(await reasonAt(third, hosts.code)).toBe('ok')
})
