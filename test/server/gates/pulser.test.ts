import { setTimeout } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { Pulser } from '../../../server/gates/pulser.ts'
import { authorizationFor } from '../../../server/gates/relays/authorization.ts'
import { PULSE_DEADLINE_MS } from '../../../shared/gates/gates.ts'

async function pulserOf(pulseMs) {
  const relay = {
    sent: [],
    isDeafToOff: false,
    async set(on) {
      relay.sent.push(on ? 'on' : 'off')
      if (relay.isDeafToOff && !on) throw new Error('gone')
    },
    probe: async () => {},
  }
  const pulser = new Pulser(relay, pulseMs)
  await pulser.watch()
  expect(relay.sent.splice(0)).toEqual(['off'])
  return { relay, pulser }
}

test('in a rush each admit is a pulse of its own, or a failure', async () => {
  const { relay, pulser } = await pulserOf(50)
  const failures = (await Promise.all(Array.from({ length: 10 }, () => pulser.pulse()))).filter(Boolean)
  await pulser.stop()
  expect(new Set(failures.map(({ cause }) => cause))).toEqual(new Set(['busy']))
  expect(failures.length).toBeLessThan(10)
  expect(relay.sent).toEqual(
    Array(10 - failures.length)
      .fill(['on', 'off'])
      .flat(),
  )
})

test('a pulse is dropped when the process stalls past its deadline', async () => {
  const { relay, pulser } = await pulserOf(50)
  const pulse = pulser.pulse()
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PULSE_DEADLINE_MS)
  expect(await pulse).toMatchObject({ cause: 'busy' })
  await pulser.stop()
  expect(relay.sent).toEqual([])
})

test('a stop cuts a long pulse short, and drops the one that waits', async () => {
  const { relay, pulser } = await pulserOf(10_000)
  await pulser.pulse()
  const waiting = pulser.pulse()
  await pulser.stop()
  expect(await waiting).toBeDefined()
  expect(relay.sent).toEqual(['on', 'off'])
})

test('a relay that missed its "off" is reported, gets no "on", and is switched off when it is back', async () => {
  const { relay, pulser } = await pulserOf(50)
  relay.isDeafToOff = true
  await pulser.pulse()
  while (!pulser.problem) await setTimeout(10)
  expect(await pulser.pulse()).toMatchObject({ cause: 'not_connected' })
  relay.isDeafToOff = false
  await pulser.watch()
  expect(relay.sent).toEqual(['on', 'off', 'off', 'off'])
  expect(pulser.problem).toBeUndefined()
})

test('a digest agrees with the example of RFC 7616, section 3.9.1', () => {
  const challenge = `Digest realm="http-auth@example.org", qop="auth, auth-int", algorithm=SHA-256, nonce="7ypf/xlj9XXwfDPEoM4URrv/xwf94BcCAzFZH4GiTo0v"`
  const login = { user: 'Mufasa', password: 'Circle of Life' }
  expect(
    authorizationFor(challenge, '/dir/index.html', login, 'f2/wE4q74E6zIJEtWaHKaf5wv/H5QzzpXusqGemxURZJ'),
  ).toContain('response="753927fa0e85d155564e2e272a28d1802ca10daf4496794697cf8db5856cb6c1"')
})
