import { generateKeyPairSync } from 'node:crypto'
import { once } from 'node:events'
import { connect, createServer } from 'node:net'
import { newId } from '../../server/base/random.ts'
import { certifyItself } from '../../server/credentials/certify.ts'
import { seal } from '../../server/fleet/batches.ts'
import { Identity } from '../../server/fleet/identity.ts'
import { readInvitation } from '../../server/fleet/invitations.ts'
import { JOIN } from '../../server/fleet/joining.ts'
import { Link } from '../../server/fleet/links/link.ts'
import { Tunnels } from '../../server/fleet/links/tunnel.ts'
import { PULL } from '../../server/fleet/replication.ts'

/**
 * A door as its host sees it: it joins, reserves, signs a batch for each verdict, gives signs of life, and decrypts and
 * parses all that it is sent. It has no database, reads no code, and neither checks nor keeps the others' batches.
 */
export async function simulatedDoor(address, invitation) {
  const { privateKey: key } = generateKeyPairSync('ec', { namedCurve: 'P-256' })
  const identity = new Identity(newId(), { current: () => ({ key }) })
  const link = await new Tunnels(identity, await certifyItself(key, identity.id, Date.now())).dial(address)
  const { secret } = readInvitation(invitation)
  await link.ask(JOIN, { keys: identity.publicKeys(), hasVenue: false, settings: [], hlc: 0, secret }, 30_000)
  link.kiosk = 'host'
  const sent = []
  let known = {}
  const door = {
    onBatches: () => undefined,
    enter,
    leave: () => (clearInterval(timer), link.close()),
  }

  link.handler = (type, body) => {
    if (type === PULL) return sent.slice(body[identity.id] ?? sent.length).slice(0, 200)
    if (body?.presence) known = body.presence
    if (body?.batches) door.onBatches(body.batches)
  }
  function announce() {
    const heads = { ...known.heads, [identity.id]: sent.length }
    const presence = { heads, marks: known.marks, at: Date.now(), version: 'simulated' }
    link.write(Link.told('news', { presence }))
  }
  const timer = setInterval(announce, 1000)
  announce()

  /** `like` is a real verdict's journal entry. Resolves to how long the reservation took, and whether it was the first. */
  async function enter(passId, like) {
    const { lockId, eventId, area, day, direction } = like
    const [id, at, start] = [newId(), Date.now(), performance.now()]
    const reservation = { id, at, tenant: 'main', passId, lockId, eventId, area, day, direction }
    const { passages } = await link.ask('claim', reservation, 60_000)
    const ms = performance.now() - start
    const body = { ...like, id, at, passId }
    const entry = {
      hlc: Date.now() * 1000 + (sent.length % 1000),
      tenant: 'main',
      type: 'verdict.given',
      body,
    }
    sent.push(seal(identity, sent.length + 1, [entry]))
    link.write(Link.told('news', { batches: sent.slice(-1) }))
    return { ms, isFirst: passages.length === 0 }
  }

  return door
}

/** A way to `url` that counts its bytes, TLS and WebSocket framing included. */
export async function meter(url) {
  const bytes = { up: 0, down: 0 }
  const server = createServer({ noDelay: true }, (near) => {
    const far = connect({ port: Number(new URL(url).port), host: '127.0.0.1', noDelay: true })
    near
      .on('data', ({ length }) => (bytes.up += length))
      .on('error', () => far.destroy())
      .pipe(far)
    far
      .on('data', ({ length }) => (bytes.down += length))
      .on('error', () => near.destroy())
      .pipe(near)
  })
  await once(server.listen(0, '127.0.0.1').unref(), 'listening')
  return { url: `http://127.0.0.1:${server.address().port}`, bytes }
}
