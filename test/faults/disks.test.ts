import { once } from 'node:events'
import { expect, onTestFinished, test } from 'vitest'
import { MINUTE } from '../../shared/base/clock.ts'
import { apiOf } from '../support/api.ts'
import { configure, offerOf } from '../support/configured.ts'
import { forkKiosk, listenTo } from '../support/kiosk.ts'
import { startClub } from '../support/other-issuer.ts'
import { present, receive } from '../support/plain-wallet.ts'
import { forkServer } from '../support/server-process.ts'
import { webhookReceiver } from '../support/webhook-receiver.ts'
import { fullDisk, readOnlyDisk, refusedWrites } from './disks.ts'
import { pragmaOf, refusedStart, scanAt, verdictsAt } from './support.ts'

const HURRIED = ['./test/faults/hurried-timers.ts', './test/e2e/support/movable-clock.ts']
const execArgv = HURRIED.flatMap((file) => ['--import', file])
const PATIENT = { timeout: 30_000 }

/** Gives the background something to write: a list to fetch, an offer to expire, verdicts to report. */
async function addChores(kiosk) {
  const [club, hook] = [await startClub(), await webhookReceiver()]
  await kiosk.api.post('/v1/trusted-issuers', { certificate: club.root.pem, statusLists: [club.listUri] })
  await kiosk.api.put('/v1/webhooks/verdicts', { url: hook.url })
  await configure(kiosk)
  await offerOf(kiosk)
  return club
}

for (const [name, fault] of [
  ['a full disk', fullDisk],
  ['a read-only disk', readOnlyDisk],
  ['a disk that refuses every write', refusedWrites],
]) {
  test.skipIf(!fault.isPossible)(`${name} means out of service, until it is over`, async () => {
    const disk = fault.make()
    const kiosk = await forkKiosk({ data: disk.data, execArgv })
    const { api, anonymous, event, child } = kiosk
    const club = await addChores(kiosk)
    const [early, guest, phone] = [await event.issue(), await event.issue(), await event.issue()]
    const wallet = await receive(phone.offerUri)
    const challenge = await event.challenge()
    const screen = await listenTo(kiosk, `/v1/locks/${event.lockId}/live`)
    const states = () => screen.messages.flatMap(({ inService }) => inService ?? [])
    const answered = [await event.scan(early.code)]

    disk.begin(child)
    // A full disk leaves the room that the log already has.
    while (answered.at(-1).reason !== 'storage_error' && answered.length < 500)
      answered.push(await event.scan(early.code))
    expect(answered.pop().reason).toBe('storage_error')

    expect(await event.scan(guest.code)).toMatchObject({ decision: 'deny', reason: 'storage_error' })
    const refusal = { status: 503, body: { error: 'storage_error' } }
    expect(await present(wallet, challenge)).toMatchObject(refusal)
    expect(await api.call('POST', `/v1/events/${event.id}/passes`, { name: 'Bo' })).toMatchObject(refusal)
    expect(await anonymous.call('GET', '/health')).toMatchObject(refusal)

    const fetched = club.requests.length
    child.send({ type: 'advance', ms: 30 * MINUTE })
    await once(child, 'message')
    await expect.poll(() => club.requests.length, PATIENT).toBeGreaterThan(fetched)
    const beats = states().length
    await expect.poll(() => states().length, PATIENT).toBeGreaterThan(beats + 4)
    expect(states().slice(states().indexOf(false))).not.toContain(true)
    expect(screen.verdicts().at(-1).reason).toBe('storage_error')
    expect(await anonymous.call('GET', '/health')).toMatchObject(refusal)

    disk.end(child)
    await expect.poll(() => states().at(-1), PATIENT).toBe(true)
    expect((await anonymous.get('/health')).status).toBe('ok')
    for (const { code } of [guest, phone, early]) answered.push(await event.scan(code))
    expect(answered.slice(-3).map(({ reason }) => reason)).toEqual(['ok', 'ok', 'already_used'])
    const ids = (verdicts) => verdicts.map(({ id }) => id).sort()
    expect(ids(await verdictsAt(kiosk, event))).toEqual(ids(answered))
    const waiting = async () => (await api.get('/v1/webhooks/deliveries?state=waiting')).items
    child.send({ type: 'advance', ms: MINUTE })
    await expect.poll(waiting, PATIENT).toEqual([])
    await kiosk.stop('SIGKILL')
    expect(pragmaOf(disk.data, 'integrity_check')).toBe('ok')
  })
}

test.skipIf(!fullDisk.isPossible)('a start on a full disk loses nothing', async () => {
  const { data, begin, end } = fullDisk.make()
  const { event, api, stop } = await forkKiosk({ data })
  const [inside, guest] = [await event.issue(), await event.issue()]
  await event.scan(inside.code)
  await stop('SIGKILL')

  // After a kill the log and its index are still there, so the server starts, out of service.
  begin()
  const server = await forkServer(data)
  onTestFinished(() => server.stop())
  const kiosk = { api: apiOf(server.url, api.token) }
  expect((await scanAt(kiosk, event, guest.code)).reason).toBe('storage_error')
  expect((await kiosk.api.call('GET', '/health')).status).toBe(503)
  end()
  expect((await kiosk.api.call('GET', '/health')).status).toBe(200)
  expect((await scanAt(kiosk, event, guest.code)).reason).toBe('ok')
  await server.stop()

  // After a clean stop there is no room to make them.
  begin()
  expect(await refusedStart(data)).toEqual({ code: 1, stdout: '', lines: [expect.stringContaining(data)] })
  end()
  const again = await forkKiosk({ data })
  for (const { code } of [inside, guest])
    expect((await scanAt(again, event, code)).reason).toBe('already_used')
})
