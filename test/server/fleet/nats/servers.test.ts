import { execFileSync, spawn } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { delimiter, dirname, join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { eventually, settled } from '../../../support/fleet.ts'
import { scratchFolder, startKiosk } from '../../../support/kiosk.ts'
import { freePorts, NATS_SERVER, natsReady, startNatsCluster } from '../../../support/nats.ts'
import { NATS, natsVenue, onNats, race } from './venue.ts'

describe.skipIf(!NATS_SERVER)('NATS servers', () => {
  test("the manual's commands start three nodes that carry a venue", async () => {
    const manual = readFileSync(new URL('../../../../docs/several-kiosks.md', import.meta.url), 'utf8')
    const [, commands] = /```sh\n(.*?)```/s.exec(manual)
    const written = [...new Set(commands.match(/\b[46]22\d\b/g))].sort()
    const ports = await freePorts(written.length)
    const script = commands.replace(/\b[46]22\d\b/g, (port) => ports[written.indexOf(port)])
    const PATH = process.env.PATH + delimiter + dirname(NATS_SERVER)
    const shell = spawn('sh', ['-ec', `${script}\nwait`], {
      cwd: scratchFolder(),
      env: { PATH, PASSWORD: '1stSecret', ROUTE_PASSWORD: '2ndSecret' },
      detached: true,
      stdio: 'ignore',
    })
    onTestFinished(() => void process.kill(-shell.pid, 'SIGKILL'))
    const access = {
      url: `nats://127.0.0.1:${ports[0]}`,
      credentials: { user: 'gatehouse', password: '1stSecret' },
    }
    await natsReady(access)
    const { kiosks } = await natsVenue(access)
    expect(await kiosks[1].api.get(NATS)).toMatchObject({ replicas: 3 })
    await race(kiosks)
  })

  test('doors carry on alone while NATS is away, and share it all when it is back', async () => {
    const server = await startNatsCluster({ size: 1, credentials: { token: 'a-token' } })
    onTestFinished(server.stop)
    const { kiosks } = await natsVenue(server)
    const [a, b] = kiosks
    await server.kill(0)
    await eventually(async () => (await a.api.get(NATS)).state).toBe('unreachable')
    const { code } = await a.door.issue()
    expect(await a.door.scan(code)).toMatchObject({ decision: 'admit', alone: true })
    expect((await a.api.get(NATS)).unsent).toBeGreaterThan(0)

    await server.restart(0)
    await onNats(a, b)
    await settled(a, b)
    expect(await b.door.scan(code)).toMatchObject({ reason: 'already_used' })
    await eventually(() => a.api.get(NATS)).toMatchObject({ unsent: 0, replicas: 1, signIn: 'token' })
    await race(kiosks)
  })

  test('TLS needs a certificate that is trusted', async () => {
    const [cert, key] = ['cert.pem', 'key.pem'].map((name) => join(scratchFolder(), name))
    const request = 'req -x509 -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256 -subj /CN=nats'.split(' ')
    const names = ['-addext', 'subjectAltName=IP:127.0.0.1']
    execFileSync('openssl', [...request, ...names, '-out', cert, '-keyout', key], { stdio: 'ignore' })
    const flags = ['--tls', '--tlscert', cert, '--tlskey', key]
    const server = await startNatsCluster({ size: 1, flags, ready: async () => undefined })
    onTestFinished(server.stop)
    const { api } = await startKiosk()
    const url = server.url.replace('nats:', 'tls:')
    await eventually(async () => (await api.call('PUT', NATS, { url })).body.error).toBe('nats_tls')
    const ca = readFileSync(cert, 'utf8')
    const misnamed = await api.call('PUT', NATS, { url: url.replace('127.0.0.1', 'localhost'), ca })
    expect(misnamed.body.error).toBe('nats_tls')
    await api.put(NATS, { url, ca })
    await eventually(async () => (await api.get(NATS)).state).toBe('working')
  })
})
