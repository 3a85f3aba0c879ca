import { CompactEncrypt, importJWK, UnsecuredJWT } from 'jose'
import { expect, test } from 'vitest'
import { kioskWithClub, kioskWithDoor } from '../../../support/credential-door.ts'
import {
  answerDraft,
  fetchDraftRequest,
  idToken,
  postDraft,
  presentDraft,
  signAnswer,
  submissionFor,
} from '../../../support/draft-wallet.ts'
import { MEMBER_QUERY } from '../../../support/other-issuer.ts'
import { answer, bind, fetchRequest, newHolder, postAnswer, seconds } from '../../../support/plain-wallet.ts'
import {
  configureCrew,
  CREW_QUERY,
  didHolder,
  jwtPresentation,
  receiveCrew,
} from '../../../support/w3c-wallet.ts'
import { draftDoor, outcome } from './door.ts'

const ask = async (door) => fetchDraftRequest(await door.challenge())

async function parametersFor(guest, request) {
  const vp_token = await bind(guest, request)
  return { vp_token, presentation_submission: submissionFor(request, vp_token) }
}

test('a request is good for one answer, for its own nonce and audience, in time', async () => {
  const door = await draftDoor()
  const guest = await door.guest()
  for (const payload of [{ aud: door.url }, { nonce: (await ask(door)).nonce }])
    expect(outcome(await presentDraft(guest, await door.challenge(), { payload }))).toBe('bad_holder_proof')
  const [request, late] = [await ask(door), await ask(door)]
  const token = await bind(guest, request)
  expect(outcome(await postDraft(request, { vp_token: token }))).toBe('invalid_request')
  expect(outcome(await answerDraft(request, token, { state: late.state }))).toBe('invalid_request')
  const racing = await Promise.all([answerDraft(request, token), answerDraft(request, token)])
  expect(racing.map(outcome).sort()).toEqual(['challenge_expired', 'ok'])
  door.advance(121_000)
  expect(outcome(await answerDraft(late, await bind(await door.guest(), late)))).toBe('challenge_expired')
})

test('a refusal is answered with 200 and ends the request', async () => {
  const door = await draftDoor({ responseMode: 'direct_post.jwt' })
  const request = await ask(door)
  expect(await postDraft(request, { error: 'access_denied' })).toMatchObject({ status: 200, body: {} })
  expect(outcome(await postDraft(request, { error: 'access_denied' }))).toBe('challenge_expired')
})

test('a nonce in the QR code serves each guest once, and no stranger can spend it', async () => {
  const door = await draftDoor({ requestBy: 'value', definitionBy: 'reference' })
  await door.change({ rules: { entries: null } })
  const [first, second] = [await door.guest(), await door.guest()]
  const challenge = await door.challenge()
  const request = await fetchDraftRequest(challenge)
  await postDraft(request, { error: 'access_denied' })
  const stolen = { ...first, holder: await newHolder() }
  expect(outcome(await presentDraft(stolen, challenge))).toBe('bad_holder_proof')
  const token = await bind(first, request)
  const racing = await Promise.all([answerDraft(request, token), answerDraft(request, token)])
  expect(racing.map(outcome).sort()).toEqual(['challenge_expired', 'ok'])
  expect(outcome(await presentDraft(first, challenge))).toBe('challenge_expired')
  expect(outcome(await presentDraft(second, challenge))).toBe('ok')
  expect(outcome(await answerDraft(await ask(door), token))).toBe('bad_holder_proof')
  expect(outcome(await presentDraft(first, await door.challenge()))).toBe('ok')
})

test('a request can only be answered in its own dialect', async () => {
  const door = await draftDoor({ responseMode: 'direct_post.jwt', encryptResponse: true })
  const [guest, { id }] = [await door.guest(), await door.challenge()]
  const links = await door.anonymous.get(`/main/oid4vp/links/${id}`)
  const current = await fetchRequest({ uri: `x://?${links['1.0']}` })
  const draft = await fetchDraftRequest({ uri: `x://?${links.draft20}` })
  const weakened = {
    ...draft,
    ...current,
    response_uri: draft.response_uri.replace(draft.state, current.state),
  }
  const strengthened = { ...current, ...draft, response_uri: current.response_uri }
  const older = { ...draft, response_uri: draft.response_uri.replace('draft20', 'draft18') }
  expect(outcome(await answerDraft(weakened, await bind(guest, current)))).toBe('challenge_expired')
  expect(outcome(await answerDraft({ ...draft, ...current }, await bind(guest, current)))).toBe(
    'invalid_request',
  )
  expect(outcome(await answer(strengthened, await bind(guest, draft)))).toBe('challenge_expired')
  expect(outcome(await answerDraft(older, await bind(guest, draft)))).toBe('challenge_expired')
  const forDraft = await bind(guest, current, { payload: { aud: draft.client_id } })
  expect(outcome(await answer(current, forDraft))).toBe('bad_holder_proof')
})

test('a signed answer needs no state, and must be signed and meant for us', async () => {
  const door = await draftDoor({ responseMode: 'direct_post.jwt' })
  const [guest, request] = [await door.guest(), await ask(door)]
  const parameters = await parametersFor(guest, request)
  const sign = (more = {}, holder = guest.holder) => signAnswer(holder, request, { ...parameters, ...more })
  expect(outcome(await postDraft(request, parameters))).toBe('invalid_request')
  for (const response of [
    new UnsecuredJWT(parameters).encode(),
    await sign({}, { ...(await newHolder()), jwk: guest.holder.jwk }),
    await sign({ aud: 'another' }),
    await sign({ exp: seconds() - 3600 }),
  ])
    expect(outcome(await postAnswer(request, { response }))).toBe('invalid_request')
  expect(outcome(await postAnswer(request, { response: await sign() }))).toBe('ok')
})

test('an encrypted answer has only the field response, and may be signed inside', async () => {
  const door = await draftDoor({ responseMode: 'direct_post.jwt', encryptResponse: true })
  for (const isSigned of [false, true]) {
    const [guest, request] = [await door.guest(), await ask(door)]
    const {
      jwks,
      authorization_encrypted_response_alg: alg,
      authorization_encrypted_response_enc: enc,
    } = request.metadata
    const parameters = { ...(await parametersFor(guest, request)), state: request.state }
    const signed = await signAnswer(guest.holder, request, parameters)
    expect(outcome(await postAnswer(request, { response: signed }))).toBe('invalid_request')
    const response = await new CompactEncrypt(Buffer.from(isSigned ? signed : JSON.stringify(parameters)))
      .setProtectedHeader({ alg, enc })
      .encrypt(await importJWK(jwks.keys[0]))
    expect(outcome(await postAnswer(request, { response }))).toBe('ok')
  }
})

test('several presentations come as an array, mapped by the submission', async () => {
  const credentialQuery = { credentials: [...MEMBER_QUERY.credentials, ...CREW_QUERY.credentials] }
  const door = await kioskWithClub({ credentialQuery, dialect: 'draft20' })
  await configureCrew(door)
  const [card, crew] = [await door.club.card(), await receiveCrew(door)]
  const shown = async (pick) => {
    const request = await ask(door)
    return outcome(
      await answerDraft(request, pick(await bind(card, request), await jwtPresentation(crew, request))),
    )
  }
  expect(await shown((...both) => both)).toBe('ok')
  expect(await shown((one) => [one])).toBe('query_not_met')
  expect(await shown((one, other) => [other, one])).not.toBe('ok')
})

test('an id_token beside a presentation must be by the same holder, and alone opens no door', async () => {
  const door = await draftDoor({ responseType: 'id_token vp_token' })
  const guest = await door.guest(await didHolder())
  const shown = async (holder, change?) => {
    const request = await ask(door)
    const id_token = holder && (await idToken(holder, request, change))
    return outcome(await answerDraft(request, await bind(guest, request), { id_token }))
  }
  const request = await ask(door)
  expect(request.scope).toBe('openid')
  expect(outcome(await postDraft(request, { id_token: await idToken(guest.holder, request) }))).toBe(
    'query_not_met',
  )
  expect(await shown(undefined)).toBe('invalid_request')
  expect(await shown(await didHolder())).toBe('bad_holder_proof')
  expect(await shown(guest.holder, { payload: { nonce: 'another' } })).toBe('bad_holder_proof')
  expect(await shown(guest.holder)).toBe('ok')
})

test('where a door says so, a key is enough, and its subject is the guest', async () => {
  const door = await kioskWithDoor({
    dialect: 'draft20',
    drafts: { responseType: 'id_token', acceptKeyAlone: true },
    identifyBy: ['sub'],
    rules: { entries: 1 },
  })
  const shown = async (holder, payload = {}) => {
    const request = await ask(door)
    expect(request.definition).toBeUndefined()
    return outcome(await postDraft(request, { id_token: await idToken(holder, request, { payload }) }))
  }
  const [byDid, byThumbprint, stranger] = [await didHolder('EdDSA'), await newHolder(), await didHolder()]
  for (const holder of [byDid, byThumbprint]) {
    for (const payload of [
      { aud: 'another' },
      { nonce: 'another' },
      { iss: 'https://idp.example' },
      { iat: seconds() - 3600 },
      { exp: seconds() - 3600 },
      { exp: undefined },
      { iss: stranger.did, sub: stranger.did },
      { iss: 'thumbprint', sub: 'thumbprint' },
    ])
      expect(await shown(holder, payload)).toBe('bad_holder_proof')
    expect([await shown(holder), await shown(holder)]).toEqual(['ok', 'already_used'])
  }
  const request = await ask(door)
  await door.change({ drafts: {} })
  expect(outcome(await postDraft(request, { id_token: await idToken(stranger, request) }))).toBe(
    'query_not_met',
  )
})
