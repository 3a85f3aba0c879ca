import { expect, test, vi } from 'vitest'
import { draftCatalogue } from '../../../../../renderer/wallet/protocol/drafts/catalogue.ts'
import { describe } from '../../../../../renderer/wallet/protocol/display.ts'
import {
  checkDelivered,
  notify,
  requestCredential,
  requestDeferred,
} from '../../../../../renderer/wallet/protocol/v1/issuance.ts'
import { createHolderKey } from '../../../../../renderer/wallet/crypto/holder-key.ts'
import { redeemOffer } from '../../../../../renderer/wallet/protocol/oauth/token.ts'
import { configure, offerOf } from '../../../../support/configured.ts'
import { startKiosk } from '../../../../support/kiosk.ts'
import { configureCrew } from '../../../../support/w3c-wallet.ts'
import { webhookReceiver } from '../../../../support/webhook-receiver.ts'
import { openOffer, take } from '../../steps.ts'

vi.stubGlobal('location', new URL('http://127.0.0.1:1/wallet'))

test('cards of each format and draft arrive, with their code, bound to this key', async () => {
  const kiosk = await startKiosk()
  await configure(kiosk)
  await configureCrew(kiosk)
  for (const [dialect, id, claims] of [
    ['draft13', 'member', { level: 'static' }],
    ['draft13', 'crew', { credentialSubject: { name: 'Ada', id: expect.stringMatching(/^did:(jwk|key):/) } }],
    ['draft11', 'crew', { credentialSubject: { name: 'Ada' } }],
    ['1.0', 'crew', { credentialSubject: { name: 'Ada' } }],
  ]) {
    const { uri } = await offerOf(kiosk, { dialect, credentialConfigurationIds: [id], tx_code: '1234' })
    await expect(take(uri, '0000')).rejects.toThrow('wrong_tx_code')
    const held = await take(uri, '1234')
    expect([held.issuer.draft ?? '1.0', held.claims]).toMatchObject([dialect, claims])
    await expect(checkDelivered(held.credential, await createHolderKey())).rejects.toThrow('bad_pass')
    const forged = held.credential.replace(/(\.[^.]+\.)[^.~]{8}/, '$1AAAAAAAA')
    await expect(checkDelivered(forged, held.key)).rejects.toThrow('bad_pass')
  }

  const offer = await openOffer(
    (await offerOf(kiosk, { dialect: 'draft13', credentialConfigurationIds: ['crew'] })).uri,
  )
  const stale = { ...(await redeemOffer(offer, offer.grant)), nonce: 'stale' }
  const key = await createHolderKey()
  const { credential } = await requestCredential(offer.issuer, stale, {
    ...offer.credentials[0],
    holderDid: 'did:key',
    key,
  })
  expect((await checkDelivered(credential, key)).credentialSubject.id).toMatch(/^did:key:zDn/)
})

test.each(['draft13', 'draft11'])('%s defers a card, and then delivers it', async (dialect) => {
  const kiosk = await startKiosk()
  const claims = await webhookReceiver({ json: { deferred: true, interval: 7 } })
  await configureCrew(kiosk, 'jwt_vc_json', { claimsWebhook: claims.url })
  const { issuer, access, key, transactionId } = await take(
    (await offerOf(kiosk, { dialect, credentialConfigurationIds: ['crew'] })).uri,
  )
  const pending = await requestDeferred(issuer, access, transactionId)
  expect(pending).toMatchObject({ transactionId })
  claims.answerWith({ json: { crew: { name: 'Bo' } } })
  const { credential } = await requestDeferred(issuer, access, transactionId)
  expect((await checkDelivered(credential, key)).credentialSubject.name).toBe('Bo')
})

test('a draft 13 issuer hears that its card was accepted', async () => {
  const [kiosk, notices] = [await startKiosk(), await webhookReceiver()]
  await configure(kiosk, 'member', { notificationWebhook: notices.url })
  const {
    issuer,
    access,
    notificationId: id,
  } = await take((await offerOf(kiosk, { dialect: 'draft13' })).uri)
  await notify({ endpoint: issuer.endpoints.notification, id, access }, 'accepted')
  expect((await notices.call()).body.notification.event).toBe('credential_accepted')
})

test('an offer is given by value or by reference, not both', async () => {
  await expect(async () =>
    openOffer('x://?credential_offer={}&credential_offer_uri=http://127.0.0.1:1/o'),
  ).rejects.toThrow('bad_link')
})

test("claims keep the issuer's order, kinds and languages", async () => {
  const display = (...names) => names.map(([locale, name]) => ({ locale, name }))
  const claims = {
    mail: { value_type: 'email', display: display(['fr', 'Courriel'], ['en-US', 'Mail']) },
    address: { city: { display: display(['en', 'City'], ['de-DE', 'Stadt']) } },
  }
  const card = { format: 'vc+sd-jwt', vct: 'card', claims, order: ['address', 'mail'] }
  const { listed } = draftCatalogue(
    { credential_configuration_ids: ['card'] },
    { credential_configurations_supported: { card } },
  )
  expect((await describe(listed[0].entry.credential_metadata, 'card', ['de'])).claims).toEqual([
    { path: ['address'] },
    { path: ['address', 'city'], name: 'Stadt' },
    { path: ['mail'], name: 'Mail', valueType: 'email' },
  ])
})
