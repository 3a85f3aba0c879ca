import { setTimeout as sleep } from 'node:timers/promises'
import { doorState, hasServiceWorker, openConnections, scan } from './door-page.ts'
import { expect } from './fixtures.ts'

const LOSS = 20
/** Time for the phone to regain contact, so that scans meet it in either state. */
const BETWEEN_GUESTS_MS = 400
const TRIES = 5
const BACK_IN_CONTACT = { timeout: 60_000 }

/** A phone scans through loss, lost answers and a cut link. Each verdict that it showed must be at the kiosk once. */
export async function lossyEvening(
  { wifi: { link }, venue: { api, event }, pair },
  { browser, way, lossyScans },
) {
  const queue = []
  for (let number = 0; number < lossyScans + TRIES + 6; number++) {
    const guest = { name: `Made-up Guest ${number}`, barcode: `TICKET${7_310_000 + number}` }
    queue.push({ ...guest, ...(await api.post(`/v1/events/${event.id}/passes`, guest)) })
  }
  const revoked = queue.pop()
  await api.send('POST /v1/passes/:id/status', { id: revoked.id, body: { status: 'revoked' } })

  const { tab, url } = await pair(browser, way)
  const state = () => tab.evaluate(doorState)
  const shown = []
  async function present(guest, reason, form = 'code') {
    const decision = reason === 'ok' ? 'admit' : 'deny'
    expect(await tab.evaluate(scan, guest[form]), guest.name).toMatchObject({ decision, reason })
    shown.push(`${guest.name}: ${decision}, ${reason}`)
    return guest
  }
  const admitNext = (form?) => present(queue.shift(), 'ok', form)
  // In its other form, since the same code within moments is taken for the scanner's repeat.
  const refuseAgain = (guest) => present(guest, 'already_used', 'barcode')
  const logged = async () =>
    (await api.get(`/v1/locks/${event.lockId}/verdicts?limit=1000`)).items.map(
      ({ pass, decision, reason }) => `${pass?.name}: ${decision}, ${reason}`,
    )
  const allHandedIn = () =>
    expect.poll(state, BACK_IN_CONTACT).toEqual({ ready: true, alone: false, unsent: 0 })

  await allHandedIn()
  const keepsPage = way === 'the installed root'
  if (keepsPage) await expect.poll(() => tab.evaluate(hasServiceWorker)).toBe(true)
  const early = await admitNext()

  /** Whether the kiosk admitted a guest without the phone hearing of it. A busy phone may not get to ask. */
  async function loseAnswer() {
    await allHandedIn()
    await tab.evaluate(openConnections)
    link.loseAnswers()
    await admitNext()
    const hasArrived = (await logged()).length === shown.length
    expect(await state()).toMatchObject({ unsent: 1 })
    link.restore()
    return hasArrived
  }
  for (let tries = 1; !(await loseAnswer()); tries++)
    expect(tries, 'No scan reached the kiosk').toBeLessThan(TRIES)
  await allHandedIn()

  const lostBefore = link.lost
  link.lose(LOSS)
  for (let count = 0; count < lossyScans; count++) {
    await admitNext(count % 2 ? 'barcode' : 'code')
    await sleep(BETWEEN_GUESTS_MS)
  }
  await expect.poll(() => link.lost).toBeGreaterThan(lostBefore)

  link.cut()
  const alone = await admitNext()
  await admitNext('barcode')
  await refuseAgain(early)
  await present(revoked, 'revoked')
  expect(await state()).toMatchObject({ alone: true })
  expect(await logged()).not.toContain(`${alone.name}: admit, ok`)

  if (keepsPage) await tab.reload()
  else {
    // Without a service worker the page comes back only with the link.
    await tab.open('about:blank')
    link.restore()
    await tab.open(url)
  }
  await expect.poll(state).toMatchObject({ ready: true })
  await refuseAgain(alone)
  await admitNext()

  link.restore()
  await allHandedIn()
  await admitNext()
  await allHandedIn()
  expect((await logged()).sort()).toEqual(shown.sort())
  expect((await api.get('/v1/anomalies')).items).toEqual([])
}
