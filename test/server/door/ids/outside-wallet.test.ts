// A program and a wallet that know only the published routes, and read the request as DCQL tells them to.
import 'reflect-metadata'
import { ExtendedKeyUsageExtension } from '@peculiar/x509'
import { expect, test } from 'vitest'
import { ISO, pageFor, wrap } from '../../../support/browser-wallet.ts'
import { startKiosk } from '../../../support/kiosk.ts'
import {
  cbor,
  deviceResponse,
  fullDate,
  issueMdoc,
  MDL,
  MDL_NAMESPACE,
  raw,
} from '../../../support/mdoc-wallet.ts'
import { certify, issueCard } from '../../../support/other-issuer.ts'
import { bind, encryptAnswer, fetchRequest, postAnswer } from '../../../support/plain-wallet.ts'

const PROOF = 'eu.europa.ec.av.1'
const PID = 'eu.europa.ec.eudi.pid.1'
const DOCUMENT_SIGNER = '1.0.18013.5.1.2'
const READER = '1.0.18013.5.1.6'

const root = await certify({ ca: true })
const signerFor = (...purposes) =>
  certify({ by: root, extensions: [new ExtendedKeyUsageExtension(purposes, true)] })
const signer = await signerFor(DOCUMENT_SIGNER)

function idsAt(age) {
  const born = new Date(Date.now() - (age + 0.5) * 365.25 * 86_400_000).toISOString().slice(0, 10)
  const flags = (prefix, ages) => Object.fromEntries(ages.map((years) => [prefix + years, age >= years]))
  const german = [12, 14, 16, 18, 21, 65]
  const birth_date = fullDate(born)
  return {
    licence: { doctype: MDL, claims: { [MDL_NAMESPACE]: { birth_date, ...flags('age_over_', [18, 21]) } } },
    proof: { doctype: PROOF, claims: { [PROOF]: flags('age_over_', [16, 18, 21]) } },
    pid: { vct: 'urn:eudi:pid:1', claims: { birthdate: born } },
    german: { vct: 'urn:eudi:pid:de:1', claims: { birthdate: born, age_equal_or_over: flags('', german) } },
    germanMdoc: {
      doctype: PID,
      claims: { [PID]: { birth_date }, 'eu.europa.ec.eudi.pid.de.1': flags('age_over_', german) },
    },
  }
}

/** Shows the first set of claims that the ID has, and no more. */
async function show({ doctype, vct, claims }, challenge, by = signer) {
  const request = await fetchRequest(challenge)
  const query = request.dcql_query.credentials.find(({ format, meta }) =>
    vct ? format === 'dc+sd-jwt' && meta.vct_values.includes(vct) : meta.doctype_value === doctype,
  )
  const valueAt = (path) => path.reduce((inside, step) => inside?.[step], claims)
  const isHeld = ({ path, values }) => values?.includes(valueAt(path)) ?? valueAt(path) !== undefined
  const [{ path }] = query.claim_sets
    .map((ids) => query.claims.filter(({ id }) => ids.includes(id)))
    .find((set) => set.every(isHeld))
  const shown = path.reduceRight((value, step) => ({ [step]: value }), valueAt(path))
  const presentation = vct
    ? await bind(await issueCard(by, { iss: 'https://state.example', vct }, shown), request)
    : deviceResponse(await issueMdoc(by, { doctype, claims: shown }), request)
  const response = await encryptAnswer(request, { vp_token: { [query.id]: [presentation] } })
  const reason = (await postAnswer(request, { response })).body.error ?? 'ok'
  return { reason, toldBirth: path.at(-1).startsWith('birth') }
}

async function doorFor(minimumAge) {
  const { api } = await startKiosk()
  await api.post('/v1/trusted-issuers', { certificate: root.pem })
  const { id } = await api.post('/v1/locks', { name: 'Bar', minimumAge })
  const challenge = () => api.post(`/v1/locks/${id}/challenges`)
  return { challenge, shownAtDoor: async (held, by?) => show(held, await challenge(), by) }
}

test.each([16, 18, 21])('a door for %i takes each ID, and a date only where no flag tells', async (age) => {
  const { shownAtDoor } = await doorFor(age)
  for (const [years, reason] of [
    [age, 'ok'],
    [age - 1, 'query_not_met'],
  ])
    for (const [kind, id] of Object.entries(idsAt(years))) {
      const toldBirth = kind === 'pid' || (kind === 'licence' && age === 16)
      expect(await shownAtDoor(id), `${kind} at ${years}`).toEqual({ reason, toldBirth })
    }
})

test('a verifier that the same authority certified cannot make IDs', async () => {
  const { shownAtDoor } = await doorFor(18)
  const { licence, pid } = idsAt(30)
  const [reader, both] = [
    await signerFor(READER, '1.3.6.1.5.5.7.3.1'),
    await signerFor(READER, DOCUMENT_SIGNER),
  ]
  for (const id of [licence, pid]) {
    expect((await shownAtDoor(id, reader)).reason).toBe('untrusted_issuer')
    expect((await shownAtDoor(id, both)).reason).toBe('ok')
  }
})

test('of several IDs in one answer, one that lacks the flag does not hide one that has it', async () => {
  const { challenge } = await doorFor(16)
  const page = await pageFor((await challenge()).uri)
  const request = page.request(ISO)
  async function documentOf(id) {
    const response = Buffer.from(deviceResponse(await issueMdoc(signer, id), request), 'base64url')
    return raw(response.subarray(response.indexOf('docType') - 2, response.lastIndexOf('status') - 1))
  }
  const licence = { doctype: MDL, claims: { [MDL_NAMESPACE]: { issuing_country: 'DE' } } }
  const documents = await Promise.all([licence, idsAt(16).germanMdoc].map(documentOf))
  const answer = await wrap(request, cbor({ version: '1.0', documents, status: 0 }).toString('base64url'))
  const { status, body } = await page.send(answer)
  expect([status, body.error]).toEqual([200, undefined])
})
