import { expect, test } from 'vitest'
import { newProvider } from '../server/dialects/eudi/wallet.ts'
import { configure, offerOf } from '../support/configured.ts'
import { passOffer } from '../support/draft-wallet.ts'
import { forkKiosk } from '../support/kiosk.ts'
import { credoWallet } from './credo.ts'

test('with attested keys, Credo gets in on a pass, and takes a batch and a second after a refresh', async () => {
  const [kiosk, provider] = [await forkKiosk(), await newProvider()]
  const wallet = await credoWallet(await kiosk.api.get('/main/authority.pem'))

  /** With the nonce, Credo sends the attestation as the proof. Without it, it sends a JWT. */
  async function collect(resolvedCredentialOffer, token, copies, hasNonce) {
    const keys = await Promise.all(Array.from({ length: copies }, wallet.newKey))
    const attested = keys.map((key) => ({ jwk: key.toJson() }))
    const { credentials } = await wallet.holder.requestCredentials({
      resolvedCredentialOffer,
      ...token,
      credentialBindingResolver: ({ cNonce }) => ({
        method: 'attestation',
        keyAttestationJwt: provider.attestKeys(attested, hasNonce ? { nonce: cNonce } : {}),
      }),
    })
    return credentials[0].record
  }

  for (const hasNonce of [true, false]) {
    const pass = await kiosk.event.issue()
    const offer = await wallet.holder.resolveCredentialOffer(await passOffer(kiosk, pass, 'eudi'))
    const token = await wallet.holder.requestToken({ resolvedCredentialOffer: offer })
    const record = await collect(offer, token, 1, hasNonce)
    await wallet.agent.sdJwtVc.store({ record })
    await wallet.present((await kiosk.event.challenge()).uri)
    expect((await kiosk.event.verdicts())[0]).toMatchObject({ decision: 'admit', pass: { id: pass.id } })
    await wallet.agent.sdJwtVc.deleteById(record.id)
  }

  await configure(kiosk)
  await kiosk.api.post('/issuer-management/issuance', { walletProviders: [provider.trusted] })
  const { uri } = await offerOf(kiosk, { dialect: 'eudi', flow: 'authorization_code' })
  const offer = await wallet.holder.resolveCredentialOffer(uri)
  const walletAttestationJwt = provider.attestWallet({ jwk: (await wallet.newKey()).toJson() }, 'credo')
  const { token } = await wallet.authorize(offer, { walletAttestationJwt })
  expect((await collect(offer, token, 3, true)).credentialInstances).toHaveLength(3)
  const refreshed = await wallet.holder.refreshToken({
    ...token,
    issuerMetadata: offer.metadata,
    walletAttestationJwt,
  })
  expect((await collect(offer, refreshed, 2, false)).credentialInstances).toHaveLength(2)
})
