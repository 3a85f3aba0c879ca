import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { draftOf, settingsOf } from '../../../../renderer/admin/issuers/settings-draft.ts'
import { sourceIn, textOfFile } from '../../../../renderer/admin/issuers/source.ts'
import { resolveIssuer } from '../../../../server/credentials/trust/resolve.ts'
import { certify } from '../../../support/other-issuer.ts'

const key = { kty: 'EC' }

test.each([
  [' did:web:club.example#key-1\n', { did: 'did:web:club.example' }],
  ['https://club.example/cards', { metadataUrl: 'https://club.example/cards' }],
  ['club.example', { metadataUrl: 'https://club.example' }],
  [JSON.stringify({ keys: [key] }), { jwks: { keys: [key] } }],
  [JSON.stringify(key), { jwks: { keys: [key] } }],
  [JSON.stringify({ issuer: 'club', jwks: { keys: [key] } }), { issuer: 'club', jwks: { keys: [key] } }],
  ['{"keys": [', undefined],
  ['Rowing Club', undefined],
])('%j is told apart', (text, source) => expect(sourceIn(text)?.source).toEqual(source))

test('a certificate comes to the same fingerprint however it was saved', async () => {
  const { pem, x5c } = await certify({ ca: true })
  const { fingerprint } = await resolveIssuer({ certificate: pem })
  for (const bytes of [
    Buffer.from(x5c[0], 'base64'),
    Buffer.from(x5c[0]),
    Buffer.from(`\ufeff${pem.replaceAll('\n', '\r\n')}`),
    Buffer.from(`\ufeff${pem}`, 'utf16le'),
    Buffer.from(pem, 'utf16le').swap16(),
    Buffer.from(`Dear venue,\n${pem.replaceAll('\n', ' ')}\nRegards`),
  ]) {
    expect((await resolveIssuer(sourceIn(textOfFile(bytes)).source)).fingerprint).toBe(fingerprint)
  }
})

test('settings that are opened and saved stay as they were', async () => {
  const urls = fc.uniqueArray(fc.webUrl(), { maxLength: 3 })
  const settings = fc.record({
    name: fc.string(),
    statusLists: urls,
    allowedHosts: fc.uniqueArray(fc.domain(), { maxLength: 3 }),
    memberOf: urls.map((values) => values.map((value) => ({ type: 'etsi_tl', value }))),
  })
  await fc.assert(
    fc.property(settings, (given) => void expect(settingsOf(draftOf(given))).toEqual(given)),
    { seed: 5, numRuns: 30 },
  )
})
