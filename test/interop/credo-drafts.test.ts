import * as credo from '@credo-ts/core'
import { expect, test } from 'vitest'
import { offerOf } from '../support/configured.ts'
import { doorAt } from '../support/credential-door.ts'
import { forkKiosk } from '../support/kiosk.ts'
import { configureCrew, CREW_QUERY } from '../support/w3c-wallet.ts'
import { credoWallet } from './credo.ts'

async function presentByDefinition({ holder }, { uri }) {
  const { authorizationRequestPayload, presentationExchange } =
    await holder.resolveOpenId4VpAuthorizationRequest(uri)
  const credentials = holder.selectCredentialsForPresentationExchangeRequest(
    presentationExchange.credentialsForRequest,
  )
  const { serverResponse } = await holder.acceptOpenId4VpAuthorizationRequest({
    authorizationRequestPayload,
    presentationExchange: { credentials },
  })
  return serverResponse.body.error ?? 'ok'
}

async function receiveUnderDid({ agent, holder }, offerUri) {
  const { didState } = await agent.dids.create({
    method: 'key',
    options: { createKey: { type: { kty: 'EC', crv: 'P-256' } } },
  })
  const resolvedCredentialOffer = await holder.resolveCredentialOffer(offerUri)
  const { credentials } = await holder.requestCredentials({
    resolvedCredentialOffer,
    ...(await holder.requestToken({ resolvedCredentialOffer })),
    credentialBindingResolver: () => ({
      method: 'did',
      didUrls: [credo.DidKey.fromDid(didState.did).didDocument.verificationMethod[0].id],
    }),
  })
  await agent.w3cCredentials.store({ record: credentials[0].record })
}

test('Credo answers by Presentation Exchange, with an SD-JWT pass and with jwt_vc_json', async () => {
  // x509_san_dns needs a host name.
  const kiosk = await forkKiosk({ args: ['--host', 'localhost'] })
  const wallet = await credoWallet(await kiosk.anonymous.get('/main/authority.pem'))
  await wallet.receive((await kiosk.event.issue()).offerUri)
  await configureCrew(kiosk)
  await receiveUnderDid(wallet, (await offerOf(kiosk, { credentialConfigurationIds: ['crew'] })).uri)
  const crewLock = await kiosk.api.post('/v1/locks', { name: 'Stage', credentialQuery: CREW_QUERY })

  for (const id of [kiosk.event.lockId, crewLock.id]) {
    const door = doorAt(kiosk, { id })
    for (const drafts of [
      { clientIdScheme: 'did' },
      { didMethod: 'jwk' },
      { clientIdScheme: 'x509_san_dns', responseMode: 'direct_post.jwt', encryptResponse: true },
      { clientIdScheme: 'redirect_uri', requestBy: 'value' },
    ]) {
      await door.change({ dialect: 'draft20', link: 'openid4vp', drafts, rules: { entries: null } })
      expect(await presentByDefinition(wallet, await door.challenge()), JSON.stringify(drafts)).toBe('ok')
    }
    expect(await door.verdicts()).toMatchObject(Array(4).fill({ decision: 'admit' }))
  }
}, 60_000)
