import { readdirSync, readFileSync } from 'node:fs'
import { join as joinPath } from 'node:path'
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest'
import { Envelopes } from '../../../../server/fleet/nats/envelopes.ts'
import { SenderKeys } from '../../../../server/fleet/nats/sender-keys.ts'
import { cabledKiosk, doorAt, eventually, idOf, join, overview, settled } from '../../../support/fleet.ts'
import { startKiosk } from '../../../support/kiosk.ts'
import { freePorts, NATS_SERVER, startNatsCluster, withNats } from '../../../support/nats.ts'
import { NATS, natsVenue, onNats, race, storedIn } from './venue.ts'

const credentials = { user: 'gatehouse', password: 'a-password-to-look-for' }

describe.skipIf(!NATS_SERVER)('on three NATS nodes', () => {
  let cluster
  beforeAll(async () => void (cluster = await startNatsCluster({ credentials })))
  afterAll(() => cluster?.stop())

  test('a setting that cannot work is refused with its cause', async () => {
    const { api } = await startKiosk()
    const { url } = cluster
    const [closed] = await freePorts(1)
    for (const [body, status, error] of [
      [{ url, credentials: { ...credentials, password: 'wrong' } }, 422, 'nats_credentials'],
      [{ url }, 422, 'nats_credentials'],
      [{ url, credentials: { creds: 'no such file' } }, 422, 'nats_credentials'],
      [{ url: url.replaceAll('nats:', 'tls:'), credentials }, 422, 'nats_tls'],
      [{ url: `nats://127.0.0.1:${closed}` }, 422, 'nats_unreachable'],
      [{ url: url.replace('//', '//user:password@') }, 400, 'invalid_request'],
      [{ url, credentials: { user: 'only' } }, 400, 'invalid_request'],
    ])
      expect(await api.call('PUT', NATS, body)).toMatchObject({ status, body: { error } })
    expect(await api.get(NATS)).toEqual({ enabled: false })
  })

  test('doors race, fill a room and let guests back in as on the host, and NATS sees no name', async () => {
    const { kiosks, stream } = await natsVenue(cluster)
    const [a, b] = kiosks
    for (let round = 0; round < 10; round++) await race(kiosks)

    const { id, lockId } = await a.api.post('/v1/events', { name: 'Small Room', timeZone: 'UTC' })
    await a.api.patch(`/v1/locks/${lockId}`, { rules: { capacity: 3, reentry: true } })
    const doors = kiosks.map((kiosk) => doorAt(kiosk, { id, lockId }))
    const passes = await Promise.all(Array.from({ length: 6 }, () => doors[0].issue()))
    await settled(a, b)
    await onNats(a, b)
    const verdicts = await Promise.all(passes.map(({ code }, index) => doors[index % 2].scan(code)))
    const inside = passes.filter((_, index) => verdicts[index].decision === 'admit')
    expect(inside).toHaveLength(3)
    await settled(a, b)
    for (const { code } of inside) await doors[0].scan(code, { direction: 'out' })
    await onNats(a, b)
    expect(await doors[1].scan(inside[0].code)).toMatchObject({ decision: 'admit' })

    await withNats(cluster, async (manager) => {
      for (const name of [stream('news'), stream('claims')]) {
        expect((await manager.streams.info(name)).config).toMatchObject({ num_replicas: 3 })
        const stored = await storedIn(manager, name)
        expect(stored.length).toBeGreaterThan(10)
        const text = Buffer.concat(stored.map(({ data }) => data)).toString('latin1')
        for (const secret of ['Lovelace', 'Small Room', passes[0].id]) expect(text).not.toContain(secret)
      }
    })
  })

  test('a newcomer follows without seeing the password in the clear, and all go back to the host', async () => {
    const { kiosks } = await natsVenue(cluster)
    const [a, b] = kiosks
    const c = await cabledKiosk()
    b.cable.mend()
    await join(c, b)
    await onNats(a, b, c)
    for (const { cable } of [b, c]) cable.cut()
    const all = [a, b, { ...c, door: doorAt(c, a.event) }]
    await race(all)
    expect(await c.api.get(NATS)).toEqual({
      ...{ enabled: true, url: cluster.url, signIn: 'password', replicas: 3 },
      ...{ state: expect.any(String), unsent: expect.any(Number) },
    })
    for (const { data } of all)
      for (const file of readdirSync(data, { withFileTypes: true }).filter((one) => one.isFile()))
        expect(readFileSync(joinPath(data, file.name)).includes(credentials.password)).toBe(false)

    await c.api.delete(NATS)
    await eventually(async () => (await overview(a)).carrier + (await overview(b)).carrier).toBe('hosthost')
    a.cable.mend()
    await eventually(() => all.every(({ parts }) => parts.fleet.syncStatus === 'together')).toBe(true)
    const { code } = await b.door.issue()
    await settled(...all)
    expect(await all[2].door.scan(code)).toMatchObject({ decision: 'admit' })
  })

  test('a kiosk that was off gets bulk and large entries whose origin is off, before it takes reservations', async () => {
    const { kiosks } = await natsVenue(cluster)
    const [a, b] = kiosks
    const large = 'x'.repeat(3_000_000)
    a.parts.fleet.answers.set('echo', (_from, body) => body)
    await eventually(
      () => b.parts.fleet.transport.reaches(idOf(a)) && a.parts.fleet.transport.reaches(idOf(b)),
    ).toBe(true)
    expect((await b.parts.fleet.transport.relay(idOf(a), 'echo', large, 20_000)) === large).toBe(true)
    await expect(b.parts.fleet.transport.relay(idOf(a), 'new', null, 20_000)).rejects.toMatchObject({
      code: 'kiosk_too_old',
    })

    await b.stop()
    vi.spyOn(a.parts.fleet, 'reaches').mockReturnValue(false)
    const write = a.parts.journal.define('test.written', () => undefined)
    a.parts.store.transaction(() => [large, ...Array(500).keys()].forEach((body) => write('main', body)))
    const { code } = await a.door.issue()
    await a.door.scan(code)
    await eventually(async () => (await a.api.get(NATS)).unsent).toBe(0)
    await a.stop()

    const again = await cabledKiosk({ data: b.data })
    await onNats(again)
    expect(await doorAt(again, a.event).scan(code)).toMatchObject({ reason: 'already_used' })
  })

  test('a removed kiosk is told so, cannot read what follows, and is not listened to', async () => {
    const { kiosks, stream, subject } = await natsVenue(cluster, 3)
    const [a, b, lost] = kiosks
    const { identity, members } = lost.parts.fleet
    const keys = new SenderKeys(identity, members)
    const envelopes = new Envelopes(identity, members, keys)
    const pass = await a.door.issue({ name: 'Before Removal' })
    await settled(...kiosks)
    await a.api.post(`/v1/venue/kiosks/${idOf(lost)}/removal`, { passes: 'keep' })
    await settled(a, b)
    for (const { door } of [a, b]) await door.issue({ name: 'After Removal' })
    await settled(a, b)
    await eventually(() => lost.parts.fleet.syncStatus).toBe('removed')

    const stranger = (await startKiosk()).parts.fleet
    const { id: eventId, lockId } = a.event
    const reservation = { id: 'reserved', tenant: 'main', eventId, lockId, passId: pass.id, at: Date.now() }
    await withNats(cluster, async (manager) => {
      const read = []
      for (const { data } of await storedIn(manager, stream('news')))
        read.push(await envelopes.open(subject('news'), data))
      expect(JSON.stringify(read)).toContain('Before Removal')
      expect(JSON.stringify(read)).not.toContain('After Removal')

      const { area } = (await a.api.get(`/v1/locks/${lockId}`)).rules
      const said = {
        claim: { ...reservation, direction: 'in', area, day: new Date().toISOString().slice(0, 10) },
      }
      const posing = Object.assign(Object.create(null), {
        id: idOf(b),
        signingKey: stranger.identity.signingKey,
        sign: (purpose, content) => stranger.identity.sign(purpose, content),
      })
      const key = await keys.own()
      for (const sender of [identity, stranger.identity, posing]) {
        const more = { ring: key.ring, at: Date.now() }
        const [{ data }] = new Envelopes(sender, members, keys).seal(subject('claims'), said, key, more)
        await manager.jetstream().publish(subject('claims'), data)
      }
      await manager.jetstream().publish(subject('claims'), 'junk')
    })
    await onNats(a, b)
    expect(await a.door.scan(pass.code)).toMatchObject({ decision: 'admit' })
  })

  test('a replayed question is not answered again, nor a replayed reservation counted', async () => {
    const { kiosks, stream, subject } = await natsVenue(cluster)
    const [a, b] = kiosks
    const { fleet } = a.parts
    const asked = vi.fn()
    b.parts.fleet.answers.set('count', asked)
    await eventually(() => fleet.transport.reaches(idOf(b)) && b.parts.fleet.transport.reaches(idOf(a))).toBe(
      true,
    )
    const pass = await a.door.issue()
    await settled(a, b)
    const { id: eventId, lockId } = a.event
    const { area } = (await a.api.get(`/v1/locks/${lockId}`)).rules
    const reservation = {
      tenant: 'main',
      eventId,
      lockId,
      area,
      passId: pass.id,
      direction: 'in',
      day: '',
      at: 0,
    }

    await withNats(cluster, async (manager, connection) => {
      const overheard = []
      connection.subscribe(subject(`to.${idOf(b)}`), { callback: (_error, one) => overheard.push(one) })
      await connection.flush()
      await eventually(() =>
        fleet.transport.relay(idOf(b), 'count', null, 20_000).then(() => overheard.length),
      ).toBeTruthy()
      const times = asked.mock.calls.length
      for (const one of overheard.splice(0)) connection.publish(one.subject, one.data)

      await fleet.transport.reserve({ ...reservation, id: 'first' })
      const stored = await storedIn(manager, stream('claims'))
      expect((await b.parts.fleet.transport.reserve({ ...reservation, id: 'second' })).passages).toHaveLength(
        1,
      )
      fleet.transport.withdraw('first')
      await fleet.transport.reserve({ ...reservation, id: 'later', passId: 'another' })
      for (const { data } of stored) await manager.jetstream().publish(subject('claims'), data)
      expect((await b.parts.fleet.transport.reserve({ ...reservation, id: 'third' })).passages).toEqual([])
      expect(asked).toHaveBeenCalledTimes(times)

      await manager.streams.delete(stream('claims'))
      await manager.streams.delete(stream('news'))
    })
    // The streams are made again.
    for (const kiosk of kiosks) {
      const probing = { ...reservation, id: idOf(kiosk), passId: idOf(kiosk) }
      await eventually(() => kiosk.parts.fleet.transport.reserve(probing)).toBeDefined()
    }
    await race(kiosks)
  })
})
