import { cpSync } from 'node:fs'
import { expect, onTestFinished, test } from 'vitest'
import { restore } from '../../../server/operations/backups/restore.ts'
import { Shelf } from '../../../server/store/snapshots/shelf.ts'
import {
  bePatient,
  cabledKiosk,
  doorAt,
  eventually,
  idOf,
  join,
  overview,
  partition,
  settled,
  startVenue,
} from '../../support/fleet.ts'
import { scratchFolder } from '../../support/kiosk.ts'
import { NATS_SERVER, startNatsCluster } from '../../support/nats.ts'
import { rowsOf, SHARED_TABLES } from '../sharing/tables.ts'
import { natsVenue, onNats } from './nats/venue.ts'

const JOURNAL = '/v1/venue/journal'

const backUp = (kiosk) => kiosk.api.post('/v1/backups')
const rename = (kiosk, name) => kiosk.api.patch(`/v1/venue/kiosks/${idOf(kiosk)}`, { name })
const listed = async (kiosk) => (await overview(kiosk)).kiosks.map(({ id }) => id).sort()
const ids = (...kiosks) => kiosks.map(idOf).sort()
const hostAt = (kiosk) => kiosk.parts.fleet.directory.holderOf('host')
const nameAt = (kiosk, other) => kiosk.parts.fleet.directory.nameOf(idOf(other))

async function restored(kiosk, backup) {
  await kiosk.stop()
  await restore({ data: kiosk.data, file: Shelf.of(kiosk.data).pathOf(backup.id) })
  return cabledKiosk({ data: kiosk.data })
}

/** The backup and its key, on a machine that has never run. */
async function restoredElsewhere(kiosk, backup) {
  const data = scratchFolder()
  for (const name of ['backups', 'gatehouse.key'])
    cpSync(`${kiosk.data}/${name}`, `${data}/${name}`, { recursive: true })
  return restored({ data, stop: () => undefined }, backup)
}

async function expectEqual(first, ...rest) {
  const differing = () =>
    SHARED_TABLES.filter((table) => rest.some((one) => `${rowsOf(one, table)}` !== `${rowsOf(first, table)}`))
  await eventually(differing).toEqual([])
}

/** One pass that is used and one that is revoked, and what any door must say to them. */
async function spendPasses(kiosk, { event } = kiosk) {
  const door = doorAt(kiosk, event)
  const [used, revoked] = [await door.issue(), await door.issue()]
  await door.scan(used.code)
  await kiosk.setStatus(revoked, 'revoked')
  return async (other) => {
    const verdicts = [
      await doorAt(other, event).scan(used.code),
      await doorAt(other, event).scan(revoked.code),
    ]
    expect(verdicts.map(({ reason }) => reason)).toEqual(['already_used', 'revoked'])
  }
}

test.each([
  ['host', 0],
  ['door', 1],
])(
  'a restored %s keeps its name and place, and gives everything to a kiosk that it invites',
  async (_, index) => {
    const kiosks = await startVenue()
    const [old, other] = [kiosks[index], kiosks[1 - index]]
    await eventually(() => nameAt(old, other)).not.toBe(idOf(other))
    const backup = await backUp(old)
    const [nameThen, othersName] = [nameAt(old, old), nameAt(old, other)]
    await rename(old, 'North gate')
    const expectRefusals = await spendPasses(old, kiosks[0])
    await settled(...kiosks)

    const back = await restored(old, backup)
    const before = await overview(back)
    expect(before).toMatchObject({ standing: 'alone', isReturning: true })
    expect(Object.fromEntries(before.kiosks.map(({ id, name }) => [id, name]))).toEqual({
      [idOf(back)]: nameThen,
      [idOf(other)]: othersName,
    })
    const expectMeanwhile = await spendPasses(back, kiosks[0])
    await join(back, other)
    expect((await back.api.get('/v1/backups/lost-period')).restored.hasRejoined).toBe(true)
    expect((await overview(back)).kiosks[index].id).toBe(idOf(back))
    const empty = await cabledKiosk()
    await join(empty, back)
    await expectRefusals(empty)
    await expectMeanwhile(empty)

    await expectEqual(back, other, empty)
    for (const kiosk of [back, other, empty]) {
      expect(await listed(kiosk)).toEqual(ids(back, other, empty))
      expect([nameAt(kiosk, back), hostAt(kiosk)]).toEqual(['North gate', idOf(index === 0 ? back : other)])
    }
  },
)

test.each([
  ['joins', (back, door) => join(back, door)],
  ['invites its door', (back, door) => join(door, back)],
  [
    'first invites an empty kiosk',
    async (back, door) => {
      await join(await cabledKiosk(), back)
      await join(back, door)
    },
  ],
])('a host restored from before its first join %s, and gets its later changes back', async (_, meet) => {
  bePatient()
  const [host, door] = [await cabledKiosk(), await cabledKiosk()]
  await host.event.issue()
  const backup = await backUp(host)
  await join(door, host)
  await rename(host, 'Box office')
  const expectRefusals = await spendPasses(host)
  await settled(host, door)

  const back = await restored(host, backup)
  await meet(back, door)
  await expectEqual(back, door)
  await expectRefusals(back)
  await eventually(() => [back, door].map(hostAt)).toEqual([idOf(back), idOf(back)])
  expect(nameAt(door, back)).toBe('Box office')
  expect(await listed(door)).not.toContain(idOf(host))

  const empty = await cabledKiosk()
  await join(empty, back)
  await expectRefusals(empty)
  await expectEqual(back, door, empty)
})

test('what only the backup holds reaches the venue, though the key that signed it is gone', async () => {
  bePatient()
  const [host, door] = [await cabledKiosk(), await cabledKiosk()]
  const expectRefusals = await spendPasses(host)
  const backup = await backUp(host)
  // The host lets the door in, and dies before any of its journal has arrived.
  door.parts.fleet.joining.admitByFile(host.parts.fleet.joining.introduction(), false)

  const back = await restored(host, backup)
  await join(back, door)
  await expectEqual(back, door)
  await expectRefusals(door)
  const empty = await cabledKiosk()
  await join(empty, door)
  await expectRefusals(empty)
})

test('a kiosk that is restored twice from one backup is still one kiosk, and the host', async () => {
  const [host, door] = await startVenue()
  const backup = await backUp(host)
  const name = nameAt(door, host)
  const first = await restored(host, backup)
  await join(first, door)
  const expectRefusals = await spendPasses(first, host)
  await settled(first, door)

  const second = await restored(await restored(first, backup), backup)
  await join(second, door)
  await expectRefusals(second)
  await expectEqual(second, door)
  expect(await listed(door)).toEqual(ids(second, door))
  expect([nameAt(door, second), hostAt(door)]).toEqual([name, idOf(second)])

  // Its disk has the keys of its former ids, so they go with it.
  await door.api.post(`/v1/venue/kiosks/${idOf(second)}/removal`, { passes: 'keep' })
  expect([host, first, second].filter((one) => door.parts.fleet.members.isActive(idOf(one)))).toEqual([])
})

test('one backup on two machines makes two kiosks, and either lets the other in', async () => {
  const [host, door] = await startVenue()
  const backup = await backUp(host)
  await rename(host, 'Foyer')
  await settled(host, door)
  await host.stop()
  const [one, two] = [await restoredElsewhere(host, backup), await restoredElsewhere(host, backup)]
  const expectRefusals = await spendPasses(two, host)
  await join(one, door)
  await join(two, one)
  await expectEqual(one, two, door)
  await expectRefusals(door)
  expect(await listed(door)).toEqual(ids(one, two, door))
  expect([nameAt(door, one), nameAt(door, two), hostAt(two)]).toEqual(['Foyer', 'Foyer (4)', idOf(one)])
})

test.each([
  ['itself', 0],
  ['its door', 1],
])('a host that still runs stays the host when its backup joins through %s', async (_, index) => {
  const kiosks = await startVenue()
  const [host, door] = kiosks
  const copy = await restoredElsewhere(host, await backUp(host))
  await join(copy, kiosks[index])
  for (const kiosk of [host, door, copy]) await eventually(() => listed(kiosk)).toEqual(ids(host, door, copy))
  await expectEqual(host, door, copy)
  expect([host, door, copy].map(hostAt)).toEqual([host, host, host].map(idOf))
})

test('a kiosk whose inviter was lost before telling anyone joins with a new invitation', async () => {
  const [host, door] = await startVenue()
  await partition([host, door])
  await host.stop()
  door.cable.mend()
  const late = await cabledKiosk()
  await join(late, door)
  const expectRefusals = await spendPasses(late, host)
  await door.stop()
  const again = await cabledKiosk({ data: host.data })
  await again.api.post(`/v1/venue/kiosks/${idOf(door)}/removal`, { passes: 'keep' })
  await join(late, again)
  await expectEqual(again, late)
  await expectRefusals(again)
})

test('a restored kiosk does not join another venue', async () => {
  const [[, door], [stranger]] = [await startVenue(), await startVenue()]
  const back = await restored(door, await backUp(door))
  await expect(join(back, stranger)).rejects.toThrow('two_venues')
  const request = await back.api.post('/v1/venue/join-request')
  await expect(stranger.api.post('/v1/venue/join-answer', request)).rejects.toThrow('two_venues')
})

test.each(['before', 'after'])(
  'a host with a backup from %s its first join comes back by file',
  async (moment) => {
    bePatient()
    const [host, door] = [await cabledKiosk(), await cabledKiosk()]
    await host.event.issue()
    const early = await backUp(host)
    await join(door, host)
    const backup = moment === 'before' ? early : await backUp(host)
    const expectRefusals = await spendPasses(host)
    await settled(host, door)
    await partition([host, door])

    const back = await restored(host, backup)
    back.cable.cut()
    const expectMeanwhile = await spendPasses(back, host)
    const answer = await door.api.call(
      'POST',
      '/v1/venue/join-answer',
      await back.api.post('/v1/venue/join-request'),
    )
    expect((await back.api.post(JOURNAL, answer.bytes)).missing).toEqual([])
    await expectRefusals(back)
    expect((await door.api.post(JOURNAL, (await back.api.call('GET', JOURNAL)).bytes)).missing).toEqual([])
    await expectMeanwhile(door)
    expect([hostAt(door), await listed(door)]).toEqual([idOf(back), ids(back, door)])
  },
)

test.skipIf(!NATS_SERVER)('a restored kiosk comes back to a venue on NATS', async () => {
  const nats = await startNatsCluster({ size: 1 })
  onTestFinished(() => nats.stop())
  const [host, door] = (await natsVenue(nats)).kiosks
  const backup = await backUp(host)
  const expectRefusals = await spendPasses(host)
  await settled(host, door)

  const back = await restored(host, backup)
  const expectMeanwhile = await spendPasses(back, host)
  door.cable.mend()
  await join(back, door)
  await onNats(back, door)
  for (const { cable } of [back, door]) cable.cut()
  await expectRefusals(back)
  await expectEqual(back, door)
  await expectMeanwhile(door)
  expect(await listed(door)).toEqual(ids(back, door))
})
