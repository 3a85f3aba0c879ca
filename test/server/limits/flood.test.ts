import { readdirSync, statSync } from 'node:fs'
import { Agent } from 'node:http'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { forkKiosk, startKiosk } from '../../support/kiosk.ts'
import { MEMBER_QUERY } from '../../support/other-issuer.ts'
import { present, readOffer, receive } from '../../support/plain-wallet.ts'
import { base64url, JSON_TYPE, nestedText, rawCall } from './raw.ts'

const CALLERS = 32
const FORM_TYPE = { 'content-type': 'application/x-www-form-urlencoded' }
const JWT = `${base64url('{"alg":"ES256","kid":7}')}.${base64url('{"iss":{"toString":1},"vp":[null]}')}.AA`
const FIELDS =
  'response vp_token state client_id grant_type code request loginChallenge presentation token proof'.split(
    ' ',
  )
const everyField = (value) => Object.fromEntries(FIELDS.map((field) => [field, value]))
const JUNK = [
  [JSON_TYPE, 'null'],
  [JSON_TYPE, nestedText(5000)],
  [{ ...JSON_TYPE, authorization: `Bearer ${JWT}`, dpop: JWT }, JSON.stringify(everyField(JWT))],
  [JSON_TYPE, JSON.stringify(everyField({ toString: 1 }))],
  [FORM_TYPE, `${new URLSearchParams(everyField(`${JWT}~`))}`],
  [{ 'content-type': 'application/jwt' }, '\0\xff'],
]

function sizeOf(folder) {
  const files = readdirSync(folder, { recursive: true })
  return files.reduce(
    (sum, file) => sum + (statSync(join(folder, file), { throwIfNoEntry: false })?.size ?? 0),
    0,
  )
}

test('a flood of every public route fails no scan, writes next to nothing, and meets no fault', async () => {
  const routes = (await startKiosk()).parts.routeList.all.filter(({ area }) => area !== 'protected')
  const { url, api, event, data } = await forkKiosk()
  const agent = new Agent({ keepAlive: true })
  onTestFinished(() => agent.destroy())
  const call = (path, options) => rawCall(url, path, { agent, ...options })

  const { apiKey } = await api.post('/v1/locks', { name: 'Members', credentialQuery: MEMBER_QUERY })
  const passes = await Promise.all(Array.from({ length: 20 }, () => event.issue()))
  const held = await receive((await event.issue()).offerUri)
  const offer = readOffer((await event.issue()).offerUri)
  const challenge = await event.challenge()
  const pathOf = (address) => new URL(address).pathname
  const requestPath = pathOf(new URL(challenge.uri).searchParams.get('request_uri'))

  const junk = routes.flatMap(({ method, url: pattern }) => {
    const path = pattern
      .replace(':tenant', 'main')
      .replace(':id', challenge.id)
      .replace(/:\w+|\*/g, 'x')
    if (method !== 'POST') return [() => call(`${path}?${JUNK[4][1]}&state=%ff`, { method })]
    return JUNK.map(
      ([headers, body]) =>
        () =>
          call(path, { method, headers, body }),
    )
  })
  const unfinished = [
    () => call(requestPath),
    () => call('/main/vci/nonce', { method: 'POST' }),
    () => call('/auth/sessions/challenges', { method: 'POST', headers: { 'x-api-key': apiKey } }),
    () => call(pathOf(held.claims.status.status_list.uri)),
    () => call('/main/.well-known/openid-credential-issuer', { headers: { accept: 'application/jwt' } }),
    () => offer.token({ 'pre-authorized_code': 'guessed' }),
  ]
  const flood = junk.flatMap((send, index) => [send, unfinished[index % unfinished.length]])

  const before = sizeOf(data)
  const [faults, reasons] = [[], []]
  let sent = 0
  // It goes on until the last scan is answered, so scans that waited for its end would never be.
  const caller = async () => {
    while (sent < flood.length || reasons.length < passes.length) {
      const { status, body } = await flood[sent++ % flood.length]()
      if (status === 500) faults.push(body)
    }
  }
  const scanner = async () => {
    for (const { code } of passes) reasons.push((await event.scan(code)).reason)
  }
  await Promise.all([...Array.from({ length: CALLERS }, caller), scanner()])

  expect(junk.length).toBeGreaterThan(250)
  expect(faults).toEqual([])
  expect(reasons).toEqual(Array(20).fill('ok'))
  // What the 20 scans write. One page of the database for each request would be more.
  expect(sizeOf(data) - before).toBeLessThan(1.5 * 2 ** 20)
  expect((await present(held, await event.challenge())).status).toBe(200)
}, 120_000)
