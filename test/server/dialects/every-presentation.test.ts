import { describe, expect, test } from 'vitest'
import { MINUTE } from '../../../shared/base/clock.ts'
import { ldHolder } from '../../support/ld-wallet.ts'
import { FORMATS, issued } from './every/formats.ts'
import { sharedKiosk, once } from './every/venue.ts'
import { takes, WAYS } from './every/ways-in.ts'

const kiosk = sharedKiosk()
const stranger = sharedKiosk()

const walletOf = once(async (format) => {
  async function withStatus(status) {
    const held = await issued(kiosk, format)
    await kiosk.api.post('/session/revoke', { sessionId: held.session, status })
    return held
  }
  return {
    good: await issued(kiosk, format),
    revoked: await withStatus(1),
    suspended: await withStatus(2),
    expired: await kiosk.later(-3 * MINUTE, () => issued(kiosk, format, { lifeTime: 60 })),
    bearer: format.isAlwaysBound ? undefined : await issued(kiosk, format, { keyBinding: false }),
    foreign: await issued(stranger, format),
    thief: ldHolder(),
  }
})

// Each differs from the good case in one thing, and names the reason that it must be refused for.
const CASES = [
  ['a good one', 'ok', ({ show, good }) => show(good)],
  [
    'a forged credential',
    'bad_signature',
    ({ show, good, format }) => show({ ...good, credential: format.alter(good.credential) }),
  ],
  [
    "a forged holder's proof",
    'bad_holder_proof',
    ({ show, good, thief }) =>
      show({ ...good, holder: { ...thief, did: good.holder.did, kid: good.holder.kid } }),
  ],
  ['the wrong holder', 'bad_holder_proof', ({ show, good, thief }) => show({ ...good, holder: thief })],
  ['the wrong audience', 'bad_holder_proof', ({ show, good }) => show(good, { client_id: 'other.example' })],
  ['the wrong nonce', 'bad_holder_proof', ({ show, good }) => show(good, { nonce: 'another-nonce' })],
  [
    'no nonce and no audience',
    'bad_holder_proof',
    ({ show, good }) => show(good, { nonce: undefined, client_id: undefined }),
  ],
  ['an untrusted issuer', 'untrusted_issuer', ({ show, foreign }) => show(foreign)],
  ['a revoked credential', 'revoked', ({ show, revoked }) => show(revoked)],
  ['a suspended credential', 'suspended', ({ show, suspended }) => show(suspended)],
  ['an expired credential', 'expired', ({ show, expired }) => show(expired)],
  ['a credential with no holder key', 'bad_holder_proof', ({ show, bearer }) => show(bearer)],
  [
    'a credential with no proof',
    'bad_holder_proof',
    ({ request, good }) => request.send(good.credential, good.holder),
  ],
  [
    'an expired challenge',
    'challenge_expired',
    ({ show, good, way }) => kiosk.later(way.lifetime ?? 2 * MINUTE, () => show(good)),
  ],
  [
    'the same answer twice',
    'spent',
    async ({ request, good, present }) => {
      const presentation = await present(good)
      expect(await request.send(presentation, good.holder)).toBe('ok')
      return request.send(presentation, good.holder)
    },
  ],
  [
    'an answer replayed to a new request',
    'bad_holder_proof',
    async ({ request, open, good, present }) => {
      const presentation = await present(good)
      expect(await request.send(presentation, good.holder)).toBe('ok')
      return (await open()).send(presentation, good.holder)
    },
  ],
]

describe.each(WAYS)('$name', (way) => {
  const doorFor = once((format) => way.prepare(kiosk, format))
  const words = { spent: 'challenge_expired', ...way.words }

  describe.each(FORMATS.filter((format) => takes(way, format)))('$format', (format) => {
    const applies = ([name]) =>
      !way.without?.test(name) && !(format.isAlwaysBound && /no holder key/.test(name))

    test.each(CASES.filter(applies))('%s: %s', async (name, reason, run) => {
      const [wallet, open] = [await walletOf(format), await doorFor(format)]
      const request = await open()
      const present = (held, change = {}) =>
        (request.present ?? format.present)(held, { ...request.binding, ...change })
      const show = async (held, change) => request.send(await present(held, change), held.holder)
      expect(await run({ ...wallet, way, format, open, request, present, show })).toBe(
        words[name] ?? words[reason] ?? reason,
      )
    })
  })
})
