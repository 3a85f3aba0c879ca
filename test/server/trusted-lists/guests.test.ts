import { expect, test } from 'vitest'
import { kioskWithDoor } from '../../support/credential-door.ts'
import { issueMdoc, MDL_NAMESPACE, MDL_QUERY, presentMdoc } from '../../support/mdoc-wallet.ts'
import { certify, issueCard, MEMBER_QUERY } from '../../support/other-issuer.ts'
import { present } from '../../support/plain-wallet.ts'
import { base64, etsiJson, fingerprintOf } from '../../support/trusted-lists.ts'

const FORMATS = {
  mdoc: {
    settings: { credentialQuery: MDL_QUERY, identifyBy: [MDL_NAMESPACE, 'document_number'] },
    issue: (by) =>
      issueMdoc(by, { claims: { [MDL_NAMESPACE]: { given_name: 'Ada', document_number: '7' } } }),
    show: presentMdoc,
  },
  'SD-JWT': {
    settings: { credentialQuery: MEMBER_QUERY, identifyBy: ['document_number'] },
    issue: (by) => issueCard(by, { iss: 'https://state.example' }, { name: 'Ada', document_number: '7' }),
    show: present,
  },
}

test.each(Object.keys(FORMATS))('one number from two issuers of a list is two guests: %s', async (format) => {
  const { settings, issue, show } = FORMATS[format]
  const { api, challenge, verdicts } = await kioskWithDoor({ ...settings, rules: { entries: 1 } })
  const [publisher, north, south] = [
    await certify(),
    await certify({ ca: true }),
    await certify({ ca: true }),
  ]
  const file = base64(etsiJson(publisher, [{ of: north }, { of: south }]))
  await api.post('/v1/trusted-lists', { file, fingerprint: fingerprintOf(publisher) })
  const reasons = []
  for (const by of [north, south, north]) {
    const held = await issue(await certify({ by, name: 'Signer', uri: 'https://state.example' }))
    reasons.push((await show(held, await challenge())).body.error ?? 'ok')
  }
  expect(reasons).toEqual(['ok', 'ok', 'already_used'])
  expect(new Set((await verdicts()).map(({ pass }) => pass.id)).size).toBe(2)
})
