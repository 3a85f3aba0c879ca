// Every way to present a credential. `prepare` gives a function that opens one request: what a holder's proof must be
// bound to, and how to send a presentation to it.
import { decodeJwt } from 'jose'
import { definitionFrom } from '../../../../server/verifier/definitions/derive.ts'
import { DAY, MINUTE } from '../../../../shared/base/clock.ts'
import { newEvent } from '../../../support/api.ts'
import { applicantFor, publishManifest } from '../../../support/applicant.ts'
import { offerOf } from '../../../support/configured.ts'
import {
  fetchDraftRequest,
  idToken,
  postDraft,
  signAnswer,
  submissionFor,
} from '../../../support/draft-wallet.ts'
import { answer, encryptAnswer, fetchRequest, postAnswer, seconds } from '../../../support/plain-wallet.ts'
import { readTalaoOffer } from '../talao/wallet.ts'
import { configureAs, FORMATS } from './formats.ts'
import { outcomeOf } from './venue.ts'

const queryFor = ({ query }) => ({ credentials: [{ id: 'crew', ...query }] })

function newDoor({ api }, format, settings = {}) {
  const credentialQuery = queryFor(format)
  return api.post('/v1/locks', { name: 'Stage door', credentialQuery, challengeLifetime: 60, ...settings })
}

async function requestOf10(opened) {
  const request = await fetchRequest(opened)
  return { binding: request, send: async (presentation) => outcomeOf(await answer(request, presentation)) }
}

const door = {
  name: 'OID4VP 1.0 at a door',
  takes: () => true,
  async prepare(kiosk, format) {
    const { id } = await newDoor(kiosk, format)
    return async () => requestOf10(await kiosk.api.post(`/v1/locks/${id}/challenges`))
  },
}

const service = {
  name: 'OID4VP 1.0 for the management API',
  takes: () => true,
  async prepare({ api }, format) {
    const requestId = crypto.randomUUID()
    await api.post('/presentation-management', { id: requestId, dcql_query: queryFor(format), lifeTime: 60 })
    return async () =>
      requestOf10(await api.post('/presentation-management/request', { response_type: 'uri', requestId }))
  },
}

const ageLink = {
  name: 'OID4VP 1.0 by av://, with a plain answer',
  takes: ({ format }) => format === 'mso_mdoc',
  async prepare(kiosk, format) {
    const { id } = await newDoor(kiosk, format, { link: 'av' })
    return async () => {
      const { uri } = await kiosk.api.post(`/v1/locks/${id}/challenges`)
      const request = Object.fromEntries(new URL(uri).searchParams)
      const send = async (presentation) =>
        outcomeOf(await postAnswer(request, { vp_token: JSON.stringify({ crew: [presentation] }) }))
      return { binding: request, send }
    }
  },
}

const quickLogin = {
  name: 'QuickLogin',
  async prepare(kiosk, format) {
    const { apiKey } = await newDoor(kiosk, format)
    const post = (path, body) => kiosk.anonymous.call('POST', path, body, { 'x-api-key': apiKey })
    return async () => {
      const { loginChallenge } = (await post('/auth/sessions/challenges', {})).body
      const { nonce, iss } = decodeJwt(loginChallenge)
      return {
        binding: { nonce, client_id: iss },
        send: async (presentation) =>
          outcomeOf(await post('/auth/verify-presentation', { loginChallenge, presentation })),
      }
    }
  },
}

/** A W3C credential that comes in no presentation is mapped as what it is. */
function honestSubmission(request, sent) {
  const submission = submissionFor(request, sent)
  const [{ path_nested: nested }] = submission.descriptor_map
  if (!nested || (typeof sent === 'string' ? decodeJwt(sent).vp : sent.verifiableCredential))
    return submission
  return { ...submission, descriptor_map: [{ ...nested, path: '$' }] }
}

function draft(name, dialect, drafts = {}) {
  async function parametersFor(request, vp_token, holder) {
    const id_token = request.response_type.includes('id_token') ? await idToken(holder, request) : undefined
    return { vp_token, presentation_submission: honestSubmission(request, vp_token), id_token }
  }
  async function post(request, parameters, holder) {
    if (request.response_mode === 'direct_post') return postDraft(request, parameters)
    const response = drafts.encryptResponse
      ? await encryptAnswer({ ...request, client_metadata: request.metadata }, parameters)
      : await signAnswer(holder, request, parameters)
    return postAnswer(request, { response })
  }
  const isSigned = drafts.responseMode && !drafts.encryptResponse
  return {
    name,
    // The forger signs the response too, and that is checked first.
    words: isSigned ? { "a forged holder's proof": 'invalid_request' } : {},
    async prepare(kiosk, format) {
      const { id } = await newDoor(kiosk, format, { dialect, drafts })
      return async () => {
        const request = await fetchDraftRequest(await kiosk.api.post(`/v1/locks/${id}/challenges`))
        const send = async (presentation, holder) =>
          outcomeOf(await post(request, await parametersFor(request, presentation, holder), holder))
        return { binding: request, send }
      }
    },
  }
}

const talao = {
  name: "Talao's offer",
  takes: ({ format }) => !/sd-jwt|mdoc/.test(format),
  lifetime: 2 * DAY,
  words: { challenge_expired: 'offer_expired', spent: 'bad_holder_proof' },
  async prepare(kiosk, format) {
    const id = crypto.randomUUID()
    await kiosk.api.post('/presentation-management', { id, dcql_query: queryFor(format) })
    await configureAs(kiosk, id, FORMATS.at(-1), { presentation_during_issuance: { type: id } })
    return async () => {
      const offer = await readTalaoOffer(
        await offerOf(kiosk, { dialect: 'talao', credentialConfigurationIds: [id] }),
      )
      return {
        ...offer,
        send: async (presentation, holder) => outcomeOf(await offer.post(holder, presentation)),
      }
    }
  },
}

// An application has no challenge. Its signature is the holder's proof, and its `exp` stands for the challenge's end.
const application = {
  name: 'an application',
  without: /nonce/,
  lifetime: 10 * MINUTE,
  words: {
    "a forged holder's proof": 'bad_signature',
    'the wrong audience': 'invalid_request',
    'a credential with no proof': 'invalid_request',
    'an answer replayed to a new request': 'invalid_request',
    challenge_expired: 'invalid_request',
    spent: 'already_applied',
  },
  async prepare(kiosk, format) {
    const event = await newEvent(kiosk.api)
    const presentation_definition = definitionFrom(queryFor(format)).value
    const named = format.format.includes('sd-jwt') ? 'vc+sd-jwt' : format.query.format
    const map = [{ id: 'crew', format: named, path: '$.verifiableCredentials[0]' }]
    return async () => {
      const manifest = await publishManifest(
        { ...kiosk, event },
        { presentation_definition, schema: undefined },
      )
      const { send } = await applicantFor(manifest)
      return {
        binding: { client_id: manifest.url },
        async present({ holder, credential }, { client_id: aud }) {
          const { sign } = await applicantFor(manifest, holder)
          return sign({ crew: credential }, { map, payload: { aud, exp: seconds() + 60 } })
        },
        send: async (signed) => outcomeOf(await send(signed)),
      }
    }
  },
}

/** A way that does not say otherwise takes every format but the mdoc. */
export const takes = (way, format) => way.takes?.(format) ?? format.format !== 'mso_mdoc'

export const WAYS = [
  door,
  service,
  ageLink,
  quickLogin,
  draft('draft 20', 'draft20', { didMethod: 'jwk' }),
  draft('draft 18', 'draft18'),
  draft('draft 18, unsigned', 'draft18', { clientIdScheme: 'redirect_uri' }),
  draft('draft 20 with signed JARM', 'draft20', { responseMode: 'direct_post.jwt' }),
  draft('draft 20 with encrypted JARM', 'draft20', {
    responseMode: 'direct_post.jwt',
    encryptResponse: true,
  }),
  draft('draft 18 with an id_token', 'draft18', { responseType: 'id_token vp_token' }),
  talao,
  application,
]
