// Credo as a headless wallet. It does all protocol work and every check; this gives it somewhere to keep things.
import * as credo from '@credo-ts/core'
import { agentDependencies, NodeInMemoryKeyManagementStorage, NodeKeyManagementService } from '@credo-ts/node'
import { OpenId4VcModule } from '@credo-ts/openid4vc'
import { onTestFinished } from 'vitest'

function hasTags(record, query) {
  const tags = record.getTags()
  return Object.entries(query).every(([name, wanted]) => {
    if (name === '$or') return wanted.some((branch) => hasTags(record, branch))
    if (name === '$and') return wanted.every((branch) => hasTags(record, branch))
    return wanted === undefined || [wanted].flat().every((value) => [tags[name]].flat().includes(value))
  })
}

function storageInMemory() {
  const shelves = {}
  const shelf = ({ type }) => (shelves[type] ??= new Map())
  const keep = async (_context, record) => void shelf(record).set(record.id, record.clone())
  const findByQuery = async (_context, kind, query = {}) =>
    [...shelf(kind).values()].filter((record) => hasTags(record, query)).map((record) => record.clone())
  return {
    save: keep,
    update: keep,
    findByQuery,
    getAll: findByQuery,
    delete: async (_context, record) => void shelf(record).delete(record.id),
    deleteById: async (_context, kind, id) => void shelf(kind).delete(id),
    async getById(_context, kind, id) {
      if (shelf(kind).has(id)) return shelf(kind).get(id).clone()
      throw new credo.RecordNotFoundError(id, { recordType: kind.type })
    },
  }
}

export async function startCredoAgent(trustedCertificates, openid4vc?) {
  const keys = new NodeKeyManagementService(new NodeInMemoryKeyManagementStorage())
  const agent = new credo.Agent({
    config: { allowInsecureHttpUrls: true, autoUpdateStorageOnStartup: true },
    dependencies: agentDependencies,
    modules: {
      storage: {
        register: (container) =>
          container.registerInstance(credo.InjectionSymbols.StorageService, storageInMemory()),
      },
      kms: new credo.Kms.KeyManagementModule({ backends: [keys] }),
      x509: new credo.X509Module({ trustedCertificates }),
      openid4vc: new OpenId4VcModule(openid4vc),
    },
  })
  await agent.initialize()
  onTestFinished(() => agent.shutdown())
  return agent
}

export async function credoWallet(...trustedCertificates) {
  const agent = await startCredoAgent(trustedCertificates)
  const { holder } = agent.openid4vc

  async function newKey() {
    const key = await agent.kms.createKey({ type: { kty: 'EC', crv: 'P-256' } })
    return credo.Kms.PublicJwk.fromPublicJwk(key.publicJwk)
  }

  function requestCredentials(resolvedCredentialOffer, token, copies = 1) {
    return holder.requestCredentials({
      resolvedCredentialOffer,
      ...token,
      credentialBindingResolver: async () => ({
        method: 'jwk',
        keys: await Promise.all(Array.from({ length: copies }, newKey)),
      }),
    })
  }

  async function answer(uri) {
    const request = await holder.resolveOpenId4VpAuthorizationRequest(uri)
    return holder.acceptOpenId4VpAuthorizationRequest({
      authorizationRequestPayload: request.authorizationRequestPayload,
      dcql: { credentials: holder.selectCredentialsForDcqlRequest(request.dcql.queryResult) },
    })
  }

  /** Follows the authorization server's lead, through a browser or a presentation, up to the access token. */
  async function authorize(resolvedCredentialOffer, { walletAttestationJwt = undefined } = {}) {
    const client = { clientId: 'credo', redirectUri: 'credo://back', walletAttestationJwt }
    const asked = await holder.resolveOpenId4VciAuthorizationRequest(resolvedCredentialOffer, client)
    const flow = { resolvedCredentialOffer, ...client, ...asked }
    const { authorizationCode, dpop = asked.dpop } = asked.authSession
      ? await holder.retrieveAuthorizationCodeUsingPresentation({
          ...flow,
          presentationDuringIssuanceSession: (await answer(asked.openid4vpRequestUrl))
            .presentationDuringIssuanceSession,
        })
      : holder.parseAuthorizationCodeFromAuthorizationResponse({
          resolvedCredentialOffer,
          authorizationResponseRedirectUrl: (
            await fetch(asked.authorizationRequestUrl, { redirect: 'manual' })
          ).headers.get('location'),
        })
    return { asked, token: await holder.requestToken({ ...flow, code: authorizationCode, dpop }) }
  }

  return {
    agent,
    holder,
    newKey,
    authorize,
    requestCredentials,
    async receive(offerUri, options = {}) {
      const resolvedCredentialOffer = await holder.resolveCredentialOffer(offerUri)
      const token = await holder.requestToken({ resolvedCredentialOffer, ...options })
      const [{ record }] = (await requestCredentials(resolvedCredentialOffer, token)).credentials
      await agent.sdJwtVc.store({ record })
      return record.firstCredential
    },
    present: async (uri) => (await answer(uri)).serverResponse,
  }
}
