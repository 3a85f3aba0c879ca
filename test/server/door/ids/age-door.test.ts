import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { answerWith, ISO, pageFor, SIGNED } from '../../../support/browser-wallet.ts'
import { configure, offerOf } from '../../../support/configured.ts'
import { kioskWithDoor } from '../../../support/credential-door.ts'
import { newState, showId } from '../../../support/ids.ts'
import { deviceResponse, fullDate } from '../../../support/mdoc-wallet.ts'
import { MEMBER, MEMBER_QUERY, startClub } from '../../../support/other-issuer.ts'
import { postAnswer, receive } from '../../../support/plain-wallet.ts'
import { answer, WAIVER } from '../steps/support.ts'

const CHILD = `${new Date().getFullYear() - 10}-04-17`

async function ageDoor(settings = {}) {
  const door = await kioskWithDoor({ credentialQuery: undefined, minimumAge: 18, ...settings })
  const state = await newState()
  await door.trust({ certificate: state.root.pem })
  return { ...door, state, show: async (id) => showId(id, await door.challenge()) }
}

test('every known kind of ID proves the age, or is refused as too young', async () => {
  const { state, show } = await ageDoor()
  const idsOf = (is, born) => [
    state.proofOfAge({ age_over_18: is }),
    state.licence({ age_over_18: is }),
    state.licence({ age_over_21: is }),
    state.licence({ birth_date: fullDate(born) }),
    state.mdocPid({ birth_date: fullDate(born) }),
    state.mdocPid({ age_over_18: is }, 'eu.europa.ec.eudi.pid.de.1'),
    state.pid({ birthdate: born }),
    state.pid({ age_equal_or_over: { 18: is } }, { vct: 'urn:eudi:pid:de:1' }),
    state.pid({ birthdate: born }, { vct: 'urn:eudi:pid:fr:1', aka_vcts: ['urn:eudi:pid:1'] }),
  ]
  expect(await Promise.all(idsOf(true, '1990-04-17').map(show))).toEqual(Array(9).fill('ok'))
  expect(await Promise.all(idsOf(false, CHILD).map(show))).toEqual(Array(9).fill('query_not_met'))
})

test('a proof of age also comes by an av:// link, and through the browser', async () => {
  const { state, challenge, change } = await ageDoor()
  const proof = async (is) => (await state.proofOfAge({ age_over_18: is })).held
  for (const protocol of [SIGNED, ISO]) {
    const page = await pageFor((await challenge()).uri)
    expect((await page.send(await answerWith(await proof(true), page.request(protocol)))).status).toBe(200)
  }
  await change({ link: 'av' })
  const request = Object.fromEntries(new URL((await challenge()).uri).searchParams)
  const [{ id }] = JSON.parse(request.dcql_query).credentials
  const show = async (is) => {
    const vp_token = JSON.stringify({ [id]: [deviceResponse(await proof(is), request)] })
    return (await postAnswer(request, { vp_token })).body.error ?? 'ok'
  }
  expect([await show(true), await show(false)]).toEqual(['ok', 'query_not_met'])
})

test('a member’s card, a stranger’s ID and a revoked one prove nothing', async () => {
  const { state, show, trust, sync } = await ageDoor()
  const adult = { birthdate: '1990-04-17' }
  expect(await show(state.pid(adult, { vct: MEMBER }))).toBe('query_not_met')
  expect(await show((await newState('https://other.example')).pid(adult))).toBe('untrusted_issuer')
  const club = await startClub()
  club.publish({ marks: { 1: 1 } })
  await trust({ certificate: club.root.pem, statusLists: [club.listUri] })
  await sync()
  const pid = async (index) => ({ held: await club.card(index, adult, { vct: 'urn:eudi:pid:1' }) })
  expect([await show(pid(0)), await show(pid(1))]).toEqual(['ok', 'revoked'])
})

test('the venue’s own card counts as an ID only where the door names the venue', async () => {
  const door = await ageDoor()
  const config = { format: 'dc+sd-jwt', vct: 'urn:eudi:pid:1' }
  await configure(door, 'member', { config, claims: { birthdate: '1990-04-17' } })
  const card = { held: await receive((await offerOf(door)).uri) }
  expect(await door.show(card)).toBe('untrusted_issuer')
  await door.change({ acceptedIssuers: ['venue'] })
  expect(await door.show(card)).toBe('ok')
})

test('nothing of an ID reaches the disk, a verdict, a trial or a website', async () => {
  const { api, state, show, path, lock, verdicts, data: folder, logged, url } = await ageDoor()
  const secrets = /1990-04-17|Mustermann/
  const pid = () => state.pid({ birthdate: '1990-04-17', family_name: 'Mustermann' })
  expect(await show(pid())).toBe('ok')

  const trial = await api.post(`${path}/trials`)
  await showId(pid(), trial)
  const { result } = await api.get(`/v1/trials/${trial.id}`)
  expect(result.reason).toBe('ok')

  const logIn = async (id) => {
    const asked = await fetch(`${url}/auth/sessions/challenges`, {
      method: 'POST',
      headers: { 'x-api-key': lock.apiKey },
    })
    const { loginChallengeUrl: uri, socketUrl } = await asked.json()
    await showId(id, { uri })
    const socket = new WebSocket(socketUrl)
    const { data } = await new Promise((resolve) => (socket.onmessage = resolve))
    socket.close()
    return JSON.parse(data)
  }
  const login = await logIn(pid())
  expect([login.claims, login.credentials]).toEqual([{ age_over_18: true }, []])
  expect(await logIn(state.pid({ birthdate: CHILD }))).toEqual({ type: 'failed', reason: 'query_not_met' })

  const token = Buffer.from(login.authToken.split('.')[1], 'base64url').toString()
  expect(JSON.stringify([await verdicts(), result, token, logged])).not.toMatch(secrets)
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((one) => one.isFile())
  expect(files.length).toBeGreaterThan(0)
  for (const { parentPath, name } of files)
    expect(secrets.test(readFileSync(join(parentPath, name), 'latin1')), name).toBe(false)
})

test('the query follows the minimum age, and never stands without it', async () => {
  const { api, state, show, change, path, challenge } = await ageDoor()
  const nineteen = () => state.licence({ age_over_18: true, age_over_21: false })
  await change({ minimumAge: 21 })
  expect(await show(nineteen())).toBe('query_not_met')
  for (const [field, value] of Object.entries({ minimumAge: null, identifyBy: ['birthdate'] })) {
    const { status, body } = await api.call('PATCH', path, { [field]: value })
    expect([status, JSON.stringify(body)]).toEqual([400, expect.stringContaining(field)])
  }
  const earlier = await challenge()
  await change({ minimumAge: null, credentialQuery: MEMBER_QUERY })
  expect(await showId(nineteen(), earlier)).toBe('query_not_met')
})

test('staff let in a guest whose ID they have seen, once for each request, and the steps still hold', async () => {
  const { api, path, change, event } = await ageDoor()
  const seen = await api.post(`${path}/ids-seen`, { scanId: 'tap' })
  expect(seen).toMatchObject({ decision: 'admit', carrier: 'desk', by: expect.any(String) })
  expect((await api.post(`${path}/ids-seen`, { scanId: 'tap' })).id).toBe(seen.id)
  await change({ steps: [WAIVER] })
  const asked = await api.post(`${path}/ids-seen`)
  expect(asked.steps.map(({ id }) => id)).toEqual(['waiver'])
  expect((await answer(api, asked, { waiver: true })).reason).toBe('ok')
  expect((await api.call('POST', `/v1/locks/${event.lockId}/ids-seen`)).status).toBe(400)
})
