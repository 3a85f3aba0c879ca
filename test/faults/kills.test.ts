import { fork } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, onTestFinished, test } from 'vitest'
import { forkKiosk, listenTo, scratchFolder, startKiosk } from '../support/kiosk.ts'
import { present, receive } from '../support/plain-wallet.ts'
import { commandEntry } from '../support/server-process.ts'
import { asFormat7 } from './format-7.ts'
import { countOf, passesAt, pragmaOf, scanAt, seeded, verdictsAt } from './support.ts'

const SLOW = { timeout: 180_000 }

/** What has left the server, and so must never be forgotten. */
const newLedger = () => ({ passes: [], wallets: new Map(), verdicts: new Map() })

/** Keeps guests coming until `isTime`, then kills the server with their requests under way. */
async function rushAndKill(kiosk, event, ledger, isTime) {
  const screen = await listenTo(kiosk, `/v1/locks/${event.lockId}/live`)
  const closed = new Promise((resolve) => screen.socket.on('error', () => {}).once('close', resolve))
  let killed = false

  async function issue() {
    const pass = await kiosk.api.post(`/v1/events/${event.id}/passes`, { name: 'Ada' })
    ledger.passes.push(pass)
    return pass
  }
  async function scanTwice() {
    const { code } = await issue()
    const scan = () => scanAt(kiosk, event, code).then((verdict) => ledger.verdicts.set(verdict.id, verdict))
    await Promise.all([scan(), scan()])
  }
  async function takeOffer() {
    const { id, offerUri } = await issue()
    ledger.wallets.set(id, await receive(offerUri))
  }
  async function again(guest) {
    try {
      while (!killed) await guest()
    } catch (error) {
      if (!killed) throw error
    }
  }

  const queues = Promise.all([scanTwice, scanTwice, takeOffer].map(again))
  await Promise.race([queues, isTime()])
  killed = true
  await kiosk.stop('SIGKILL')
  await Promise.all([queues, closed])
  for (const verdict of screen.verdicts()) ledger.verdicts.set(verdict.id, verdict)
}

async function expectNothingForgotten(kiosk, event, { passes, wallets, verdicts }) {
  const log = await verdictsAt(kiosk, event)
  const gist = ({ id, reason, pass }) => `${id} ${reason} ${pass.id}`
  expect(log.map(gist)).toEqual(expect.arrayContaining([...verdicts.values()].map(gist)))

  // The log may also hold an entry whose green the kill cut off.
  const inside = log.filter(({ decision }) => decision === 'admit').map(({ pass }) => pass.id)
  expect(new Set(inside).size).toBe(inside.length)
  for (const { id, code } of passes) {
    if (wallets.has(id)) {
      const challenge = await kiosk.api.post(`/v1/locks/${event.lockId}/challenges`)
      expect((await present(wallets.get(id), challenge)).status).toBe(200)
    }
    const expected = inside.includes(id) || wallets.has(id) ? 'already_used' : 'ok'
    expect(await scanAt(kiosk, event, code)).toMatchObject({ reason: expected, pass: { id } })
  }
  expect(pragmaOf(kiosk.data, 'integrity_check')).toBe('ok')
}

const until = (isSo) => expect.poll(isSo, { interval: 2, timeout: 90_000 }).toBe(true)

/** Returns a copy of the folder whose server died with at least `bytes` of the migration written and uncommitted. */
async function killInMigration(older, bytes) {
  // On a busy machine the kill can come too late.
  for (let tries = 0; tries < 5; tries++) {
    const data = scratchFolder()
    cpSync(older, data, { recursive: true })
    const child = fork(commandEntry(), ['serve', '--data', data, '--port', '0'], { execArgv: [] })
    onTestFinished(() => void child.kill('SIGKILL'))
    const exited = once(child, 'exit')
    await until(() => statSync(join(data, 'gatehouse.db-wal'), { throwIfNoEntry: false })?.size >= bytes)
    child.kill('SIGKILL')
    await exited
    if (pragmaOf(data, 'user_version') === 7) return data
  }
  expect.fail('The migration was never caught in the act.')
}

test('killed in a migration, it starts again from the older format and loses nothing', SLOW, async () => {
  const CROWD = 20_000
  const source = await startKiosk()
  const { event } = source
  const ledger = newLedger()
  for (let count = 0; count < 9; count++) ledger.passes.push(await event.issue())
  ledger.wallets.set(ledger.passes[0].id, await receive(ledger.passes[0].offerUri))
  for (const { code } of ledger.passes.slice(5)) {
    const verdict = await event.scan(code)
    ledger.verdicts.set(verdict.id, verdict)
  }

  const [bytes] = await seeded(1, 100_000, 8_000_000)
  const data = await killInMigration(asFormat7(source, CROWD), bytes)
  const kiosk = await forkKiosk({ data })
  expect(pragmaOf(data, 'user_version')).toBe(pragmaOf(source.data, 'user_version'))
  expect(countOf(data, 'passes')).toBe(CROWD + ledger.passes.length)
  await expectNothingForgotten(kiosk, event, ledger)
})

test('killed in a rush, it forgets no verdict and no pass', SLOW, async () => {
  let kiosk = await forkKiosk()
  const { event, data } = kiosk
  const ledger = newLedger()
  for (const delay of await seeded(2, 0, 120)) {
    const [verdicts, wallets] = [ledger.verdicts.size, ledger.wallets.size]
    await rushAndKill(kiosk, event, ledger, async () => {
      await until(() => ledger.verdicts.size > verdicts && ledger.wallets.size > wallets)
      await sleep(delay)
    })
    kiosk = await forkKiosk({ data })
  }
  await expectNothingForgotten(kiosk, event, ledger)
})

test('killed in an import with the door open, it forgets nothing and completes the list', SLOW, async () => {
  const ROWS = 8000
  const first = await forkKiosk()
  const { event, data, api } = first
  const listed = await api.post('/v1/events', { name: 'Listed', timeZone: 'UTC' })
  const rows = Array.from({ length: ROWS }, (_, index) => `Guest ${index},B${index}`)
  const path = `/v1/events/${listed.id}/imports`
  const sent = api.post(path, Buffer.from(['Name,Barcode', ...rows].join('\n'))).catch(() => 'cut off')
  const done = async () => (await api.get(`${path}/progress`)).done
  await expect.poll(done, { interval: 20, timeout: 90_000 }).toBeGreaterThan(0)
  expect((await scanAt(first, listed, 'B0')).reason).toBe('ok')

  const ledger = newLedger()
  const [moment] = await seeded(1, 1, ROWS / 4)
  const isTime = () => until(async () => ledger.verdicts.size > 0 && (await done()) >= moment)
  await rushAndKill(first, event, ledger, isTime)
  expect(await sent).toBe('cut off')

  const kiosk = await forkKiosk({ data })
  const names = (await passesAt(kiosk, listed)).map(({ name }) => name)
  expect([names.length, new Set(names).size]).toEqual([ROWS, ROWS])
  expect((await scanAt(kiosk, listed, 'B0')).reason).toBe('already_used')
  expect((await scanAt(kiosk, listed, `B${ROWS - 1}`)).reason).toBe('ok')
  expect(readdirSync(data).filter((name) => name.endsWith('.staged'))).toEqual([])
  await expectNothingForgotten(kiosk, event, ledger)
})
