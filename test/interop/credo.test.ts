import { expect, test } from 'vitest'
import { newEvent } from '../support/api.ts'
import { forkKiosk } from '../support/kiosk.ts'
import { credoWallet } from './credo.ts'

async function kioskAndWallet() {
  // A process of its own: Credo's version of the X.509 library and ours cannot share one.
  const kiosk = await forkKiosk()
  return { ...kiosk, wallet: await credoWallet(await kiosk.anonymous.get('/main/authority.pem')) }
}

test('Credo receives a pass, gets in, and is refused the second time', async () => {
  const { event, wallet } = await kioskAndWallet()
  const pass = await event.issue({ email: 'ada@example.org' })
  const received = await wallet.receive(pass.offerUri)
  expect(received.prettyClaims).toMatchObject({ name: 'Ada Lovelace', tier: 'VIP' })
  expect(received.prettyClaims).not.toHaveProperty('email')

  const { uri } = await event.challenge()
  expect(await wallet.present(uri)).toMatchObject({ status: 200, body: {} })
  expect(await wallet.present(uri)).toMatchObject({ status: 400, body: { error: 'already_used' } })
  expect(await event.verdicts()).toMatchObject([
    { decision: 'deny', reason: 'already_used' },
    { decision: 'admit', reason: 'ok', pass: { id: pass.id, name: 'Ada Lovelace', tier: 'VIP' } },
  ])
})

test('Credo is refused after a revocation, and reads it from the status list', async () => {
  const { event, wallet, setStatus } = await kioskAndWallet()
  const pass = await event.issue()
  const { compact } = await wallet.receive(pass.offerUri)
  const credoSaysValid = async () => (await wallet.agent.sdJwtVc.verify({ compactSdJwtVc: compact })).isValid
  expect(await credoSaysValid()).toBe(true)

  await setStatus(pass, 'revoked')
  expect(await wallet.present((await event.challenge()).uri)).toMatchObject({ body: { error: 'revoked' } })
  expect(await credoSaysValid()).toBe(false)
})

test.each(['openid4vp', 'haip'])(
  'Credo picks the right one of two passes from a %s link, also with no tier',
  async (link) => {
    const { api, event, wallet } = await kioskAndWallet()
    const other = await newEvent(api, { name: 'Spring Fair' })
    await wallet.receive((await other.issue()).offerUri)
    const pass = await event.issue({ tier: undefined })
    await wallet.receive(pass.offerUri)
    await api.patch(`/v1/locks/${event.lockId}`, { link })

    const { uri } = await event.challenge()
    expect(uri).toMatch(new RegExp(`^${link}://\\?client_id=x509_hash`))
    await wallet.present(uri)
    expect(await event.verdicts()).toMatchObject([{ decision: 'admit', pass: { id: pass.id } }])
  },
)
