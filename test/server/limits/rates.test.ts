// Tries the rates of docs/limits-and-performance.md on a clock that stands still.
import { expect, test, vi } from 'vitest'
import { applicantFor, publishManifest } from '../../support/applicant.ts'
import { configure, offerOf, redeem } from '../../support/configured.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { MEMBER_QUERY } from '../../support/other-issuer.ts'
import { webhookReceiver } from '../../support/webhook-receiver.ts'

const AT_ONCE = 20
const STEP_MS = 6000

/** Each prepares a kiosk, and answers with the attempt that counts. */
const RATES = {
  'wrong passwords from one address': [
    60,
    30,
    ({ anonymous, parts }) => {
      // Sixty real checks would take half a minute.
      vi.spyOn(parts.accounts, 'checkLogin').mockResolvedValue(undefined)
      return () =>
        anonymous.call('POST', '/auth/login', { name: crypto.randomUUID(), password: 'not the password' })
    },
  ],
  'wrong API keys': [
    30,
    30,
    ({ anonymous }) =>
      () =>
        anonymous.call('GET', '/v1/me', undefined, { 'x-api-key': 'guessed' }),
  ],
  'unfinished presentations': [
    2000,
    1200,
    async ({ event, anonymous }) => {
      const request = new URL((await event.challenge()).uri).searchParams.get('request_uri')
      return () => anonymous.call('GET', request)
    },
  ],
  'unfinished QuickLogins': [
    1000,
    300,
    async ({ api, anonymous }) => {
      const { apiKey } = await api.post('/v1/locks', { name: 'Site', credentialQuery: MEMBER_QUERY })
      return () => anonymous.call('POST', '/auth/sessions/challenges', {}, { 'x-api-key': apiKey })
    },
  ],
  applications: [
    100,
    20,
    async (kiosk) => {
      const applicant = await applicantFor(await publishManifest(kiosk))
      return () => applicant.send('not signed')
    },
  ],
  'calls of a claims webhook': [
    100,
    120,
    async (kiosk) => {
      const { url } = await webhookReceiver({ status: 500 })
      await configure(kiosk, 'member', { claimsWebhook: { url } })
      const offer = await redeem(await offerOf(kiosk))
      return () => offer.request()
    },
  ],
}

async function countUntilRefused(attempt, most) {
  let taken = 0
  while (taken <= most) {
    const answers = await Promise.all(Array.from({ length: AT_ONCE }, attempt))
    const refused = answers.filter(({ status }) => status === 429)
    taken += AT_ONCE - refused.length
    if (refused.length === 0) continue
    expect(Number(refused[0].headers.get('retry-after'))).toBeGreaterThan(0)
    break
  }
  return taken
}

test.for(Object.entries(RATES))('%s', { timeout: 120_000 }, async ([, [burst, perMinute, prepare]]) => {
  let now = Date.now()
  const attempt = await prepare(await startKiosk({ clock: () => now }))
  expect(await countUntilRefused(attempt, burst)).toBe(burst)
  now += STEP_MS
  expect(await countUntilRefused(attempt, burst)).toBe((perMinute * STEP_MS) / 60_000)
})
