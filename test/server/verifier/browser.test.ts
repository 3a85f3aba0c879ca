import { X509Certificate } from 'node:crypto'
import { decodeProtectedHeader, jwtVerify } from 'jose'
import { describe, expect, test } from 'vitest'
import { mdocLibrary } from '../../../server/credentials/mdoc/library.ts'
import { answerWith, ISO, pageFor, SIGNED, UNSIGNED, wrap } from '../../support/browser-wallet.ts'
import { kioskWithClub } from '../../support/credential-door.ts'
import { cbor, deviceResponse, issueMdoc, MDL, MDL_NAMESPACE, MDL_QUERY } from '../../support/mdoc-wallet.ts'
import { certify, MEMBER_QUERY } from '../../support/other-issuer.ts'
import { answer, bind, encryptAnswer, newHolder } from '../../support/plain-wallet.ts'

const [SITE, ELSEWHERE] = ['https://members.example', 'https://elsewhere.example']
const outcome = ({ body }) => body.error ?? (body.accepted ? 'ok' : 'declined')

describe.each([
  [SIGNED, 'an SD-JWT'],
  [UNSIGNED, 'an SD-JWT'],
  [SIGNED, 'an mdoc'],
  [UNSIGNED, 'an mdoc'],
  [ISO, 'an mdoc'],
])('%s with %s', (protocol, kind) => {
  test('admits once, and refuses what is replayed, forged or made for another origin', async () => {
    const isMdoc = kind === 'an mdoc'
    const door = await kioskWithClub({ credentialQuery: isMdoc ? MDL_QUERY : MEMBER_QUERY })
    const held = isMdoc ? await issueMdoc(door.club.signer) : await door.club.card()
    const { uri } = await door.challenge()
    async function tryWith(shown, seenAt?) {
      const page = await pageFor(uri)
      return outcome(await page.send(await answerWith(shown, page.request(protocol, seenAt))))
    }
    expect(await tryWith(held, ELSEWHERE)).toBe(protocol === ISO ? 'invalid_request' : 'bad_holder_proof')
    expect(await tryWith({ ...held, holder: await newHolder() })).toBe('bad_holder_proof')
    if (isMdoc) expect(await tryWith(await issueMdoc(await certify()))).toBe('untrusted_issuer')

    const [page, later] = [await pageFor(uri), await pageFor(uri)]
    const request = page.request(protocol)
    const presentation = isMdoc ? deviceResponse(held, request) : await bind(held, request)
    const given = await wrap(request, presentation)
    const twice = await Promise.all([page.send(given), page.send(given)])
    expect(twice.map(outcome).sort()).toEqual(['challenge_expired', 'ok'])
    expect(outcome(await page.send(await answerWith(held, page.request(UNSIGNED))))).toBe('challenge_expired')
    expect(outcome(await later.send(given))).toBe('invalid_request')
    expect(outcome(await later.send(await wrap(later.request(protocol), presentation)))).toBe(
      'bad_holder_proof',
    )
    expect((await door.verdicts()).filter(({ decision }) => decision === 'admit')).toHaveLength(1)
  })
})

test('the signed request names its origin, and neither names a place to answer at', async () => {
  const door = await kioskWithClub()
  const page = await pageFor((await door.challenge()).uri)
  const [signed, unsigned, ...more] = page.asked.body.requests
  const [leaf] = decodeProtectedHeader(signed.data.request).x5c
  const { publicKey } = new X509Certificate(Buffer.from(leaf, 'base64'))
  const { payload } = await jwtVerify(signed.data.request, publicKey, { typ: 'oauth-authz-req+jwt' })
  expect(payload).toMatchObject({
    ...unsigned.data,
    expected_origins: [page.origin],
    response_mode: 'dc_api.jwt',
  })
  expect(payload.client_id).toMatch(/^x509_hash:/)
  expect(Object.keys(unsigned.data).sort().join()).toBe(
    'client_metadata,dcql_query,nonce,response_mode,response_type',
  )
  expect(more).toEqual([])

  const request = { ...page.request(UNSIGNED), response_uri: `${page.origin}/main/oid4vp/response` }
  expect(outcome(await answer(request, await bind(await door.club.card(), request)))).toBe(
    'challenge_expired',
  )
})

test('only the site that asked for a login may ask the browser for it', async () => {
  const other = 'https://shop.example'
  const door = await kioskWithClub({ allowedOrigins: [SITE, other] })
  const headers = { 'x-api-key': door.lock.apiKey, origin: SITE }
  const link = (await door.anonymous.call('POST', '/auth/sessions/challenges', {}, headers)).body
    .loginChallengeUrl
  for (const origin of [ELSEWHERE, other, 'null', ''])
    expect(outcome((await pageFor(link, origin)).asked)).toBe('origin_not_allowed')
  expect(outcome((await pageFor((await door.challenge()).uri, SITE)).asked)).toBe('origin_not_allowed')

  const pages = [await pageFor(link, SITE), await pageFor(link)]
  const outcomes = []
  for (const [index, page] of pages.entries())
    outcomes.push(
      outcome(await page.send(await answerWith(await door.club.card(index), page.request(SIGNED)))),
    )
  expect(outcomes).toEqual(['ok', 'challenge_expired'])
})

test('a refusal by the wallet, or an unreadable answer, leaves the request open', async () => {
  const door = await kioskWithClub({ credentialQuery: MDL_QUERY })
  const page = await pageFor((await door.challenge()).uri)
  const response = await encryptAnswer(page.request(SIGNED), { error: 'access_denied' })
  expect(outcome(await page.send({ protocol: SIGNED, data: { response } }))).toBe('declined')
  const iso = page.request(ISO)
  const empty = cbor({ version: '1.0', status: 10 }).toString('base64url')
  expect(outcome(await page.send(await wrap(iso, empty)))).toBe('declined')
  const held = await issueMdoc(door.club.signer)
  const unreadable = [
    { protocol: UNSIGNED, data: { vp_token: { licence: [deviceResponse(held, page.request(UNSIGNED))] } } },
    ...['', 'AAAA', cbor(['dcapi', {}]).toString('base64url')].map((response) => ({
      protocol: ISO,
      data: { response },
    })),
    await wrap(iso, 'AAAA'),
    await answerWith(await issueMdoc(door.club.signer, { doctype: 'org.example.other' }), iso),
  ]
  for (const given of unreadable) expect(outcome(await page.send(given))).toBe('invalid_request')
  expect(await door.verdicts()).toEqual([])
  expect(outcome(await page.send(await answerWith(held, iso)))).toBe('ok')
})

test('ISO’s protocol asks for the first claim set alone, and only if mdocs are enough', async () => {
  const claims = ['age_over_18', 'birth_date'].map((id) => ({ id, path: [MDL_NAMESPACE, id] }))
  const licence = { ...MDL_QUERY.credentials[0], claims, claim_sets: [['age_over_18'], ['birth_date']] }
  const credentials = [licence, ...MEMBER_QUERY.credentials]
  const door = await kioskWithClub({
    credentialQuery: { credentials, credential_sets: [{ options: [['card'], ['licence']] }] },
  })
  const { deviceRequest } = (await pageFor((await door.challenge()).uri)).request(ISO)
  const { docRequests } = mdocLibrary().DeviceRequest.decode(Buffer.from(deviceRequest, 'base64url'))
  expect(docRequests.map(({ itemsRequest: { docType, namespaces } }) => [docType, namespaces])).toEqual([
    [MDL, new Map([[MDL_NAMESPACE, new Map([['age_over_18', false]])]])],
  ])

  await door.change({ credentialQuery: { credentials } })
  const { requests } = (await pageFor((await door.challenge()).uri)).asked.body
  expect(requests.map(({ protocol }) => protocol)).toEqual([SIGNED, UNSIGNED])
})
