import { expect, onTestFinished, test, vi } from 'vitest'
import { Invitations } from '../../../server/fleet/invitations.ts'
import { OutboxJobs } from '../../../server/store/outbox-jobs.ts'
import { MAIL_JOB } from '../../../server/tickets/mail/waiting-elsewhere.ts'
import { DAY, MINUTE } from '../../../shared/base/clock.ts'
import { configure, offerOf, redeem } from '../../support/configured.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { readOffer, receive } from '../../support/plain-wallet.ts'

const ROWS = {
  spentOffers: "offers WHERE state <> 'offered'",
  openOffers: "offers WHERE state = 'offered'",
  exchanges: 'exchanges',
  sessions: 'access_sessions',
  outsideTokens: 'outside_tokens',
  invitations: "local_settings, json_each(local_settings.value) WHERE local_settings.key = 'invitations'",
  jobs: 'outbox',
}
const MORE_THAN_A_SLICE = 450

test('expired protocol state leaves the disk by itself, and the offer of a pass that is in no wallet stays', async () => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] })
  onTestFinished(() => void vi.useRealTimers())
  const kiosk = await startKiosk()
  const { parts, event, clock } = kiosk
  const { store, offers } = parts
  const counts = () =>
    Object.fromEntries(
      Object.entries(ROWS).map(([name, rows]) => [name, store.get(`SELECT count(*) AS n FROM ${rows}`).n]),
    )
  async function after(time, expected) {
    kiosk.advance(time)
    vi.advanceTimersByTime(MINUTE)
    await expect.poll(counts, { timeout: 10_000 }).toEqual(expected)
  }

  const [mailed, taken, abandoned] = [await event.issue(), await event.issue(), await event.issue()]
  await receive(taken.offerUri)
  await readOffer(abandoned.offerUri).token()
  store.transaction(() => {
    for (let n = 0; n < MORE_THAN_A_SLICE; n++)
      offers.save({ ...offers.create('main', `pass${n}`, 'pass'), state: 'issued', tokenExpiresAt: clock() })
  })
  await configure(kiosk)
  await offerOf(kiosk)
  await (await redeem(await offerOf(kiosk))).request()
  new Invitations(parts).make(['ws://127.0.0.1:1'], 'key')
  store.run("INSERT INTO outside_tokens VALUES ('main', 'digest', 'holder', 'subject', ?)", clock() + DAY)
  const jobs = new OutboxJobs(parts, MAIL_JOB)
  store.transaction(() => {
    jobs.add({ tenant: 'main', destination: 'mail' }, mailed.id)
    jobs.cancel('main', mailed.id, 'cancelled')
  })

  const live = {
    spentOffers: MORE_THAN_A_SLICE + 3,
    openOffers: 2,
    exchanges: 2,
    sessions: 1,
    outsideTokens: 1,
    invitations: 1,
    jobs: 1,
  }
  await after(MINUTE, live)
  const later = { ...live, sessions: 0, outsideTokens: 0, invitations: 0 }
  await after(2 * DAY, later)
  await after(40 * DAY, { ...later, spentOffers: 1, openOffers: 1, exchanges: 0, jobs: 0 })

  // The wallet dates its proof by the real clock.
  kiosk.advance(Date.now() - clock())
  expect((await receive(mailed.offerUri)).claims.sub).toBe(mailed.id)
  for (const spent of [taken, abandoned])
    expect((await readOffer(spent.offerUri).token()).body.error).toBe('invalid_grant')
  expect(parts.passes.ensureOffer('main', taken.id).offerUri).toBeUndefined()
  expect(parts.passes.ensureOffer('main', abandoned.id).walletUrl).toBe(abandoned.walletUrl)
  expect(kiosk.logged).toEqual([])
})
