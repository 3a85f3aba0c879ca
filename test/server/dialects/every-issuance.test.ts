import { describe, expect, test } from 'vitest'
import { DAY, HOUR } from '../../../shared/base/clock.ts'
import { offerOf } from '../../support/configured.ts'
import { ldHolder } from '../../support/ld-wallet.ts'
import { configureAs, FORMATS } from './every/formats.ts'
import { once, outcomeOf, sharedKiosk } from './every/venue.ts'
import { WAYS } from './every/ways-to-get.ts'

const kiosk = sharedKiosk()
const configurationOf = once((format) => configureAs(kiosk, crypto.randomUUID(), format))
const [ada, eve] = [ldHolder(), ldHolder()]
const revoke = ({ session }) => kiosk.api.post('/session/revoke', { sessionId: session, status: 1 })
const CODE_REFUSALS = {
  code_spent: 'invalid_grant',
  code_revoked: 'invalid_grant',
  code_expired: 'invalid_grant',
}

const BAD_PROOFS = [
  ['a forged proof', 'invalid_proof', { ...ada, sign: eve.sign, signBytes: eve.signBytes }],
  ['a stale proof', 'invalid_proof', ada, { time: Date.now() - HOUR }],
  ['a proof from the future', 'invalid_proof', ada, { time: Date.now() + HOUR }],
  ['the wrong audience', 'invalid_proof', ada, { client_id: 'https://other.example' }],
  ['no nonce', 'invalid_proof', ada, { nonce: undefined }],
  ['the wrong nonce', 'invalid_nonce', ada, { nonce: 'another-nonce' }],
]

describe.each(WAYS)('$name', ({ dialect, open, prove, takes = () => true, words }) => {
  const word = (code) => words[code] ?? CODE_REFUSALS[code] ?? code

  async function ask(wallet, holder, change = {}) {
    if (wallet.refused) return wallet.refused
    return outcomeOf(
      await wallet.send(await prove(holder, { ...(await wallet.binding()), ...change }), holder),
    )
  }

  describe.each(FORMATS.filter(takes))('$format', (format) => {
    const newOffer = async () =>
      offerOf(kiosk, { dialect, credentialConfigurationIds: [await configurationOf(format)] })

    test('no bad proof gets a credential, or spends the offer', async () => {
      const wallet = await open(await newOffer())
      for (const [name, code, holder, change] of BAD_PROOFS)
        expect(await ask(wallet, holder, change), name).toBe(word(code))
      expect(await ask(wallet, ada)).toBe('ok')
    })

    test('a proof is good once, for its offer and for any other', async () => {
      const [wallet, other] = [await open(await newOffer()), await open(await newOffer())]
      const proof = await prove(ada, await wallet.binding())
      expect(outcomeOf(await wallet.send(proof, ada))).toBe('ok')
      for (const again of [wallet, other])
        expect(outcomeOf(await again.send(proof, ada))).toBe(word('invalid_nonce'))
    })

    test('a taken offer serves its own key again, and no other key or replayed code', async () => {
      const offer = await newOffer()
      const wallet = await open(offer)
      expect([await ask(wallet, ada), await ask(wallet, ada)]).toEqual(['ok', 'ok'])
      expect(await ask(wallet, eve)).toBe(word('invalid_token'))
      expect(await ask(await open(offer), eve)).toBe(word('code_spent'))
    })

    test('a revoked offer gives nothing, also to a wallet that is halfway', async () => {
      const [untouched, begun] = [await newOffer(), await newOffer()]
      const wallet = await open(begun)
      const proof = await prove(ada, await wallet.binding())
      await Promise.all([untouched, begun].map(revoke))
      expect(await ask(await open(untouched), ada)).toBe(word('code_revoked'))
      expect(outcomeOf(await wallet.send(proof, ada))).toBe(word('credential_request_denied'))
    })

    test('an expired offer gives nothing', async () => {
      const offer = await newOffer()
      expect((await kiosk.later(2 * DAY, () => open(offer))).refused).toBe(word('code_expired'))
    })
  })
})
