import { expect, test } from 'vitest'
import { offerOf } from '../../../support/configured.ts'
import { startKiosk } from '../../../support/kiosk.ts'
import { crewDocument, ldHolder, V1, walletContexts, withProof } from '../../../support/ld-wallet.ts'
import { startSite } from '../../../support/other-issuer.ts'
import { configureCrew, receiveCrew } from '../../../support/w3c-wallet.ts'
import { checked } from './door.ts'

const TERMS = { CrewCard: 'https://club.example/#crew', name: 'https://club.example/#fullName' }

test('a context is fetched only on an admin’s word, and serves only that tenant until it is removed', async () => {
  const [kiosk, site, issuer] = [await startKiosk(), await startSite(), ldHolder()]
  const { api, parts } = kiosk
  const url = `${site.url}/v1`
  let fetches = 0
  site.pages['/v1'] = (_request, response) =>
    response.end(JSON.stringify({ '@context': TERMS, fetches: ++fetches }))
  walletContexts.set(url, { '@context': TERMS })
  await api.post('/v1/trusted-issuers', { did: issuer.did })
  const named = await withProof(crewDocument(issuer, ldHolder(), { '@context': [V1, url] }), issuer)
  const inline = { ...named, '@context': [V1, TERMS] }
  await expect(checked(kiosk, named)).rejects.toThrow(`names ${url}, which is neither bundled nor added`)
  await expect(checked(kiosk, inline)).rejects.toThrow('@context.CrewCard could rename a claim')
  expect(fetches).toBe(0)

  const added = await api.post('/v1/contexts', { url })
  expect(await api.get('/v1/contexts')).toEqual({ added: [added], bundled: expect.arrayContaining([V1]) })
  expect(await api.get(`/v1/contexts/${added.id}`)).toMatchObject({
    source: 'fetched',
    document: { '@context': TERMS },
  })
  for (const credential of [named, inline])
    expect((await checked(kiosk, credential)).types).toContain(TERMS.CrewCard)
  const { proof, ...document } = named
  await expect(parts.linkedData.canonical('other', 'credential', document)).rejects.toThrow(url)

  await api.delete(`/v1/contexts/${added.id}`)
  await expect(checked(kiosk, named)).rejects.toThrow(url)
  expect(fetches).toBe(1)
  const { items } = await api.get('/v1/audit?kind=issuers')
  expect(items.slice(0, 2)).toMatchObject([
    { action: 'context.removed', label: url },
    { action: 'context.added' },
  ])
})

test('a bad context is refused with its cause', async () => {
  const { api } = await startKiosk()
  const url = 'https://club.example/v1'
  for (const [body, cause] of [
    [{ url: V1, document: { '@context': {} } }, 'is bundled'],
    [{ url: 'file:///v1', document: { '@context': {} } }, 'url'],
    [{ url, document: { '@context': { more: '@nest' } } }, 'uses @nest'],
    [{ url, document: TERMS }, 'with a @context'],
    [{ url, document: { '@context': { name: 7 } } }, 'is not valid JSON-LD'],
    [{ url, document: { '@context': ['https://club.example/base'] } }, 'names https://club.example/base'],
    [{ url, document: { '@context': { name: `urn:${'x'.repeat(300_000)}` } } }, 'is over'],
  ])
    expect((await api.call('POST', '/v1/contexts', body)).body.message).toContain(cause)
  expect((await api.get('/v1/contexts')).added).toEqual([])
})

test('a configuration whose claims a proof could not cover is refused with the path, and all others are signed', async () => {
  const kiosk = await startKiosk()
  const url = 'https://club.example/v1'
  const naming = (context) => ({
    config: { format: 'ldp_vc', credential_definition: { type: ['CrewCard'], '@context': [V1, context] } },
  })
  for (const [more, start] of [
    [naming(url), `config.credential_definition.@context: names ${url}`],
    [naming(TERMS), 'config.credential_definition.@context.CrewCard: could rename'],
    [{ claims: { 'first name': 'Ada' } }, 'claims.first name: must be a plain name'],
    [{ claims: { seat: { id: 'A7' } } }, 'claims.seat.id: must be a URL'],
  ])
    await expect(configureCrew(kiosk, 'ldp_vc', more)).rejects.toThrow(start)

  await kiosk.api.post('/v1/contexts', { url, document: { '@context': TERMS } })
  await configureCrew(kiosk, 'ldp_vc', { ...naming(url), claims: { name: 'Ada', shift: 'late' } })
  const values = { crew: { 'a:b': 1 } }
  await expect(offerOf(kiosk, { credentialConfigurationIds: ['crew'], values })).rejects.toThrow(
    'a:b: must be a plain name',
  )
  const { credential } = await receiveCrew(kiosk)
  expect((await checked(kiosk, credential)).types).toContain(TERMS.CrewCard)
  credential.credentialSubject.shift = 'early'
  await expect(checked(kiosk, credential)).rejects.toThrow('does not verify')
})
