// Each respelling keeps the proof good, as the wallet's own processor confirms. None may change what is read.
import * as fc from 'fast-check'
import jsonld from 'jsonld'
import { expect, test } from 'vitest'
import { readPresentation } from '../../../../server/credentials/read.ts'
import { startKiosk } from '../../../support/kiosk.ts'
import {
  crewDocument,
  documentLoader,
  ldHolder,
  V1,
  VOCAB,
  walletContexts,
  withProof,
} from '../../../support/ld-wallet.ts'
import { checked } from './door.ts'

const CRED = 'https://www.w3.org/2018/credentials#'
const TERMS = VOCAB['@vocab']
const ALIASES = 'https://club.example/aliases'
const graphOf = ({ proof, ...document }) => jsonld.canonize(document, { documentLoader, base: null })

test('a credential that is respelled to hide or rename something is refused', async () => {
  const kiosk = await startKiosk()
  const [issuer, holder] = [ldHolder(), ldHolder()]
  await kiosk.api.post('/v1/trusted-issuers', { did: issuer.did })
  const until = { '@id': `${CRED}expirationDate`, '@type': 'http://www.w3.org/2001/XMLSchema#dateTime' }
  walletContexts.set(ALIASES, { '@context': { until, also: '@included', self: '@id' } })
  await kiosk.api.post('/v1/contexts', { url: ALIASES, document: walletContexts.get(ALIASES) })
  const list = 'https://club.example/lists/1'
  const genuine = await withProof(
    crewDocument(issuer, holder, {
      '@context': [V1, VOCAB, 'https://www.w3.org/ns/credentials/status/v1'],
      type: ['VerifiableCredential', 'ExCrewCard'],
      expirationDate: '2021-01-01T00:00:00Z',
      credentialSubject: { id: holder.did, banned: true, level: 1, seat: { row: 'A' } },
      credentialStatus: {
        type: 'BitstringStatusListEntry',
        statusPurpose: 'revocation',
        statusListIndex: '7',
        statusListCredential: list,
      },
    }),
    issuer,
  )
  const { expirationDate, credentialStatus: entry, credentialSubject: subject, id } = genuine
  const { banned, level, ...rest } = subject
  const using = (context) => ({ '@context': [...genuine['@context'], context] })
  const typed = { '@value': expirationDate, '@type': until['@type'] }
  const lasting = { expirationDate: undefined }
  const respellings = {
    'an IRI as a name': { ...lasting, [`${CRED}expirationDate`]: typed },
    'a compact IRI': { ...lasting, 'cred:expirationDate': typed },
    'an inline alias': { ...lasting, ...using({ until }), until: expirationDate },
    "a known context's alias": { ...lasting, ...using(ALIASES), until: expirationDate },
    '@nest': { ...lasting, '@nest': { expirationDate } },
    'an alias of @nest': { ...lasting, ...using({ more: '@nest' }), more: { expirationDate } },
    '@included': { credentialSubject: { ...rest, level }, '@included': [{ id: holder.did, banned }] },
    'an alias of @included': { ...using(ALIASES), credentialSubject: holder.did, also: [subject] },
    'an alias of @id': {
      ...using(ALIASES),
      credentialSubject: { ...subject, id: undefined, self: holder.did },
    },
    '@id': { id: undefined, '@id': id },
    'a subject in two halves': {
      credentialSubject: [
        { ...rest, level },
        { id: holder.did, banned },
      ],
    },
    'a value object': { credentialSubject: { ...subject, banned: { '@value': true } } },
    'swapped names': {
      ...using({ vip: `${TERMS}banned` }),
      credentialSubject: { ...rest, level, vip: true },
    },
    'a nested context': {
      credentialSubject: { '@context': { vip: `${TERMS}banned` }, ...rest, level, vip: true },
    },
    'a renamed type': {
      ...using({ CrewCard: `${TERMS}ExCrewCard` }),
      type: ['VerifiableCredential', 'CrewCard'],
    },
    'a longer vocabulary': {
      ...using({
        '@vocab': `${TERMS}Ex`,
        ...Object.fromEntries(['banned', 'level', 'seat', 'row'].map((name) => [name, TERMS + name])),
      }),
      type: ['VerifiableCredential', 'CrewCard'],
    },
    'a coerced value': {
      ...using({ level: { '@id': `${TERMS}level`, '@type': 'http://www.w3.org/2001/XMLSchema#integer' } }),
      credentialSubject: { ...subject, level: '1' },
    },
    'a blank node id': { credentialSubject: { ...subject, seat: { id: '_:new', row: 'A' } } },
    'a status type in a list': { credentialStatus: { ...entry, type: [entry.type] } },
    'a status index in a list': { credentialStatus: { ...entry, statusListIndex: ['7'] } },
    'a status list as an object': { credentialStatus: { ...entry, statusListCredential: { id: list } } },
    'a status list behind a prefix': {
      ...using({ p: 'https://club.example/lists/' }),
      credentialStatus: { ...entry, statusListCredential: 'p:1' },
    },
  }
  const { claims, types } = await checked(kiosk, genuine)
  expect(types).toEqual([
    'VerifiableCredential',
    'ExCrewCard',
    `${CRED}VerifiableCredential`,
    `${TERMS}ExCrewCard`,
  ])
  for (const [name, change] of Object.entries(respellings)) {
    const respelled = JSON.parse(JSON.stringify({ ...genuine, ...change }))
    expect(await graphOf(respelled), name).toBe(await graphOf(genuine))
    await expect(checked(kiosk, respelled), name).rejects.toMatchObject({ reason: 'bad_signature' })
  }

  const { '@context': contexts, proof, ...node } = genuine
  expect(readPresentation({ '@context': contexts, '@graph': [node], proof })).toBeUndefined()
  expect(readPresentation({ ...genuine, '@context': contexts.toReversed() })).toBeUndefined()
  const padded = { ...genuine, credentialSubject: [{ ...subject, vip: null, roles: [] }], iss: null }
  expect((await checked(kiosk, padded)).claims).toEqual(claims)
})

test('a claim that no context defines is not believed', async () => {
  const kiosk = await startKiosk()
  const issuer = ldHolder()
  await kiosk.api.post('/v1/trusted-issuers', { did: issuer.did })
  const document = crewDocument(issuer, ldHolder(), { '@context': [V1], type: ['VerifiableCredential'] })
  await expect(checked(kiosk, await withProof(document, issuer))).rejects.toThrow(
    'The credential has the term name, which none of its contexts defines.',
  )
})

test('whatever a document holds, it is unreadable or refused with a reason', async () => {
  const kiosk = await startKiosk()
  const issuer = ldHolder()
  await kiosk.api.post('/v1/trusted-issuers', { did: issuer.did })
  const genuine = await withProof(crewDocument(issuer, ldHolder()), issuer)
  const changes = (names) =>
    fc.dictionary(fc.constantFrom(...names), fc.jsonValue({ maxDepth: 3 }), { maxKeys: 2 })
  const members = [...Object.keys(genuine), 'credentialStatus', 'expirationDate', '@graph']
  await fc.assert(
    fc.asyncProperty(
      changes(members),
      changes([...Object.keys(genuine.proof), '@context']),
      async (change, ofProof) => {
        const given = { ...genuine, proof: { ...genuine.proof, ...ofProof }, ...change, nonsense: 1 }
        if (readPresentation(given)) await expect(checked(kiosk, given)).rejects.toHaveProperty('reason')
      },
    ),
  )
})
