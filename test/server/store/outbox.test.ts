import { expect, onTestFinished, test } from 'vitest'
import { openStore } from '../../../server/store/open.ts'
import { backOff, Outbox } from '../../../server/store/outbox.ts'
import { DAY, HOUR, MINUTE, SECOND } from '../../../shared/base/clock.ts'
import { scratchFolder } from '../../support/kiosk.ts'

const LANE = { tenant: 'main', destination: 'a' }
const SENT = { result: 'sent' }

function open(answer) {
  const store = openStore(scratchFolder())
  const tried = []
  const logged = []
  let now = DAY
  const outbox = new Outbox(
    { store, clock: () => now, log: (line) => logged.push(line) },
    'test',
    async (job) => {
      tried.push(job.subject)
      return answer(job)
    },
  )
  onTestFinished(() => outbox.stop().then(() => store.close()))
  const runAfter = (ms) => ((now += ms), outbox.run())
  return { store, outbox, jobs: outbox.jobs, tried, logged, runAfter }
}

test('a job goes with its transaction', async () => {
  const { store, jobs, tried, runAfter } = open(() => SENT)
  const abandoned = () => {
    jobs.add(LANE, 'undone')
    throw new Error('no')
  }
  expect(() => store.transaction(abandoned)).toThrow('no')
  store.transaction(() => jobs.add(LANE, 'kept'))
  await runAfter(0)
  expect(tried).toEqual(['kept'])
})

test('an unreachable server costs one try per wait, and holds up no other', async () => {
  const { store, jobs, tried, runAfter } = open(({ destination }) =>
    destination === 'a' ? { result: 'unreachable', reason: 'away' } : SENT,
  )
  store.transaction(() => {
    for (let n = 0; n < 10_000; n++) jobs.add(LANE, `a${n}`)
    jobs.add({ ...LANE, destination: 'b' }, 'b')
  })
  await runAfter(1)
  await runAfter(4 * SECOND)
  expect(tried).toEqual(['a0', 'b'])
  await runAfter(SECOND)
  expect(tried).toEqual(['a0', 'b', 'a1'])
  expect(jobs.counts('main')).toEqual({ waiting: 10_000, sent: 1, failed: 0 })
})

test('a passing failure is retried without end, at a capped pace', async () => {
  const { jobs, tried, runAfter } = open(({ attempts }) =>
    attempts < 30 ? { result: 'later', reason: 'busy' } : SENT,
  )
  expect([1, 2, 3, 8, 5000].map(backOff)).toEqual([5000, 10_000, 20_000, 10 * MINUTE, 10 * MINUTE])
  jobs.add(LANE, 'x')
  await runAfter(0)
  await runAfter(4 * SECOND)
  expect(tried).toHaveLength(1)
  for (let n = 0; n < 30; n++) await runAfter(10 * MINUTE)
  expect(jobs.latestAbout('main', 'x')).toMatchObject({ state: 'sent', attempts: 31, reason: null })
})

test('a failed job rests until its own tenant retries it', async () => {
  const { jobs, tried, runAfter } = open(() =>
    tried.length > 1 ? SENT : { result: 'failed', reason: 'refused' },
  )
  jobs.add(LANE, 'x')
  await runAfter(0)
  await runAfter(DAY)
  const [{ id, reason }] = jobs.list('main', 'failed', 1)
  expect([reason, jobs.retry('other', id), jobs.retry('main', id)]).toEqual(['refused', false, true])
  await runAfter(0)
  expect([jobs.counts('main').sent, jobs.retry('main', id)]).toEqual([1, false])
})

test('a job that throws blocks no other, is logged without its words, and is never pruned', async () => {
  const { jobs, logged, runAfter } = open(({ subject }) =>
    subject === 'bad' ? Promise.reject(new Error('ada@guest.test')) : SENT,
  )
  for (const subject of ['bad', 'good']) jobs.add(LANE, subject)
  await runAfter(0)
  await runAfter(29 * DAY)
  expect(jobs.counts('main')).toEqual({ waiting: 1, sent: 1, failed: 0 })
  await runAfter(DAY + HOUR)
  expect(jobs.counts('main')).toEqual({ waiting: 1, sent: 0, failed: 0 })
  expect(logged[0]).toContain('The outbox failed')
  expect(logged.join()).not.toContain('ada@')
})

test('asking twice sends once, unless the first is already on its way', async () => {
  const { outbox, tried, runAfter } = open(() => {
    if (tried.length === 1) outbox.addOnce(LANE, 'x')
    return SENT
  })
  outbox.addOnce(LANE, 'x')
  outbox.addOnce(LANE, 'x')
  await runAfter(0)
  expect(tried).toEqual(['x', 'x'])
})

test('an urgent job goes first, whether new or waiting', async () => {
  const { outbox, tried, runAfter } = open(() => SENT)
  for (const subject of ['a', 'b', 'c']) outbox.addOnce(LANE, subject)
  for (const subject of ['c', 'd']) outbox.addOnce(LANE, subject, { urgent: true })
  await runAfter(0)
  expect(tried).toEqual(['c', 'd', 'a', 'b'])
})
