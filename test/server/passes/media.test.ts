import { decodeJwt } from 'jose'
import { expect, test } from 'vitest'
import { TokenStatusList } from '../../../server/status/token-status-list.ts'
import { PRINTED, ROTATING } from '../../../shared/codes/code-format.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { typedOn } from '../../support/layouts.ts'
import { newHolder, present, readOffer, receive, rotatingCode } from '../../support/plain-wallet.ts'

async function guestWithEveryCarrier() {
  const kiosk = await startKiosk()
  const pass = await kiosk.event.issue({ barcode: 'T-1' })
  const held = await receive(pass.offerUri)
  const reasonOf = async (code) => (await kiosk.event.scan(code)).reason
  const walletError = async (wallet) => (await present(wallet, await kiosk.event.challenge())).body.error
  return {
    ...kiosk,
    pass,
    held,
    reasonOf,
    walletError,
    reissue: () => kiosk.api.post(`/v1/passes/${pass.id}/reissue`),
  }
}

test('a rotating code is short and typeable, and shares the one entry', async () => {
  const { held, pass, reasonOf } = await guestWithEveryCarrier()
  const code = await rotatingCode(held)
  expect(code).toMatch(/^[A-Z0-9]{1,320}$/)
  expect(await reasonOf(typedOn('French', code))).toBe('ok')
  expect(await reasonOf(pass.code)).toBe('already_used')
})

test('a screenshot can be neither dated again nor made into a printed code', async () => {
  const { held, reasonOf } = await guestWithEveryCarrier()
  const body = Buffer.from(ROTATING.decode(await rotatingCode(held, Date.now() - 3_600_000)))
  body.writeUInt32BE(Math.floor(Date.now() / 1000), 126)
  expect(await reasonOf(ROTATING.encode(body))).toBe('bad_holder_proof')
  expect(await reasonOf(await rotatingCode({ ...held, holder: await newHolder() }))).toBe('bad_holder_proof')
  expect(await reasonOf(PRINTED.encode(Buffer.concat([body.subarray(0, 29), body.subarray(62, 126)])))).toBe(
    'bad_signature',
  )
})

test('a reissue ends every old carrier, also in the status list, and the new ones work', async () => {
  const { held, pass, reasonOf, walletError, reissue, anonymous } = await guestWithEveryCarrier()
  const again = await reissue()
  expect(again).toMatchObject({ id: pass.id, inWallet: false })
  for (const code of [pass.code, 'T-1', await rotatingCode(held)])
    expect(await reasonOf(code)).toBe('replaced')
  expect(await walletError(held)).toBe('replaced')

  const { uri, idx } = held.claims.status.status_list
  const list = await TokenStatusList.decode(decodeJwt(await anonymous.get(uri)).status_list, 2 ** 20)
  expect(list.get(idx)).toBe(1)
  expect(await walletError(await receive(again.offerUri))).toBeUndefined()
})

test('a reissue keeps the entries, ends an unused offer, and cannot revive a revoked pass', async () => {
  const { pass, reasonOf, reissue, setStatus } = await guestWithEveryCarrier()
  await reasonOf(pass.code)
  const [second, third] = [await reissue(), await reissue()]
  expect(await reasonOf(third.code)).toBe('already_used')
  expect((await readOffer(second.offerUri).token()).body.error).toBe('invalid_grant')
  await setStatus(pass, 'revoked')
  await expect(reissue()).rejects.toThrow('pass_revoked')
})

test('an event can accept key-bound carriers only', async () => {
  const { held, pass, reasonOf, walletError, api, event } = await guestWithEveryCarrier()
  await api.patch(`/v1/events/${event.id}`, { keyBoundOnly: true })
  expect([await reasonOf(pass.code), await reasonOf('T-1')]).toEqual(['phone_required', 'phone_required'])
  expect(await reasonOf(await rotatingCode(held))).toBe('ok')
  expect(await walletError(held)).toBe('already_used')
})
