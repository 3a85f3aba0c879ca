import { expect, test } from 'vitest'
import { onSameDevice } from '../../../shared/verifier/vp-links.ts'
import { kioskWithClub } from '../../support/credential-door.ts'
import { deviceResponse, issueMdoc, MDL_QUERY } from '../../support/mdoc-wallet.ts'
import { MEMBER_QUERY } from '../../support/other-issuer.ts'
import { fetchRequest, postAnswer, present } from '../../support/plain-wallet.ts'

const AV = 'eu.europa.ec.av.1'
const PROOF = {
  id: 'age',
  format: 'mso_mdoc',
  meta: { doctype_value: AV },
  claims: [{ path: [AV, 'age_over_18'] }],
}
const ANY_ID = {
  credentials: [...MDL_QUERY.credentials, PROOF],
  credential_sets: [{ options: [['licence'], ['age']] }],
}

const parametersOf = (link) => Object.fromEntries(new URL(link).searchParams)
const proofOfAge = ({ club }, validFrom?) =>
  issueMdoc(club.signer, { doctype: AV, claims: { [AV]: { age_over_18: true } }, validFrom })

async function show(held, request, signedFor = request) {
  const vp_token = JSON.stringify({ age: [deviceResponse(held, signedFor)] })
  return (await postAnswer(request, { vp_token })).body.error ?? 'ok'
}

test('a request supports every format that its query names', async () => {
  const meta = { type_values: [['VerifiableCredential']] }
  const credentials = [
    ...MDL_QUERY.credentials,
    ...MEMBER_QUERY.credentials,
    { id: 'ld', format: 'ldp_vc', meta },
  ]
  const door = await kioskWithClub({ credentialQuery: { credentials } })
  const formats = (await fetchRequest(await door.challenge())).client_metadata.vp_formats_supported
  expect(Object.keys(formats)).toEqual(expect.arrayContaining(credentials.map(({ format }) => format)))
  expect(formats.mso_mdoc.deviceauth_alg_values).toContain(-7)
})

test('a HAIP wallet is sent back to the browser only on the same device', async () => {
  const door = await kioskWithClub({ link: 'haip-vp' })
  const { uri } = await door.challenge()
  expect(uri).toMatch(/^haip-vp:\/\/\?client_id=x509_hash/)
  expect((await present(await door.club.card(0), { uri })).body).toEqual({})

  const { body } = await present(await door.club.card(1), { uri: onSameDevice(uri) })
  expect(new URL(body.redirect_uri).pathname).toBe('/wallet/verify/authorize')
  const { result_uri } = parametersOf(body.redirect_uri)
  expect(await door.anonymous.get(result_uri)).toEqual({ name: 'Members', purpose: { action: 'in' } })
  expect((await door.anonymous.call('GET', `${result_uri}x`)).body.error).toBe('challenge_expired')
})

test('an av:// link is whole, asks only for the proof of age, and serves each guest once', async () => {
  const door = await kioskWithClub({ link: 'av', credentialQuery: ANY_ID })
  const { uri } = await door.challenge()
  const request = parametersOf(uri)
  expect(uri).toMatch(/^av:\/\/\?/)
  expect(request).toMatchObject({
    client_id: `redirect_uri:${request.response_uri}`,
    response_mode: 'direct_post',
  })
  expect(JSON.parse(request.dcql_query)).toEqual({ credentials: [PROOF] })

  // An issuer gives many guests the same times and claims, so that only their keys differ.
  const validFrom = Date.now() - 1000
  const [first, second] = [await proofOfAge(door, validFrom), await proofOfAge(door, validFrom)]
  expect(await show(first, parametersOf((await door.challenge()).uri), request)).toBe('bad_holder_proof')
  expect((await postAnswer(request, { error: 'access_denied' })).body).toEqual({})
  expect((await postAnswer(request, { state: request.state })).body.error).toBe('invalid_request')
  expect(await show(first, request)).toBe('ok')
  expect(await show(first, request)).toBe('challenge_expired')
  expect(await show(second, request)).toBe('ok')
  await expect(door.change({ dialect: 'draft20' })).rejects.toThrow(/reads only 1\.0/)
})

test('the page offers the age app only where a proof of age is enough', async () => {
  const door = await kioskWithClub({ credentialQuery: ANY_ID })
  const links = async () => door.anonymous.get(`/main/oid4vp/links/${(await door.challenge()).id}`)
  expect(await show(await proofOfAge(door), parametersOf(`av://?${(await links()).av}`))).toBe('ok')
  await door.change({ credentialQuery: { credentials: ANY_ID.credentials } })
  expect(await links()).not.toHaveProperty('av')
})

test('a request that wants encryption cannot be answered in the plain', async () => {
  const door = await kioskWithClub({ credentialQuery: ANY_ID })
  const request = await fetchRequest(await door.challenge())
  const response_uri = request.response_uri.replace(/response$/, `av-responses/${request.state}`)
  expect(await show(await proofOfAge(door), { response_uri }, request)).toBe('challenge_expired')
})

test('a session can be asked by av:// too', async () => {
  const door = await kioskWithClub()
  await door.api.post('/presentation-management', { id: 'age', dcql_query: ANY_ID, link: 'av' })
  const opened = await door.api.post('/presentation-management/request', {
    response_type: 'uri',
    requestId: 'age',
  })
  expect(await show(await proofOfAge(door), parametersOf(opened.uri))).toBe('ok')
  expect((await door.api.get(`/session/${opened.session}`)).status).toBe('completed')
})
