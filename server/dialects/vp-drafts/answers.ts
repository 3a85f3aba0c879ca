import type { Clock } from '../../../shared/base/clock.ts'
import type { JsonObject } from '../../base/json.ts'
import { parseJwt } from '../../credentials/jws.ts'
import { offeredBy } from '../../verifier/definitions/submission.ts'
import { type KeyProof, withKeyProof } from '../../verifier/key-proof.ts'
import type { OpenChallenge, OpenRequest } from '../../verifier/open-request.ts'
import type { Offered } from '../../verifier/presentation.ts'
import { invalidResponse } from '../../verifier/response.ts'
import type { Verifier } from '../../verifier/verifier.ts'
import { idTokenProof } from './id-token.ts'
import { openJarm } from './jarm.ts'
import { definitionOf, settingsOf } from './terms.ts'

async function parametersIn(form: JsonObject, request: OpenRequest, now: number): Promise<JsonObject> {
  // Wallets send a refusal bare, whatever the mode.
  if (settingsOf(request.challenge).responseMode === 'direct_post' || form.error !== undefined) return form
  if (typeof form.response !== 'string') throw invalidResponse('must be a JWT in the field "response"')
  return openJarm(form.response, request, now)
}

function proofIn({ id_token }: JsonObject): KeyProof {
  const jwt = typeof id_token === 'string' ? parseJwt(id_token) : undefined
  if (!jwt) throw invalidResponse('must have a JWT in id_token')
  return idTokenProof(jwt)
}

function shownIn(parameters: JsonObject, challenge: OpenChallenge): Offered[] | KeyProof {
  const { responseType } = settingsOf(challenge)
  const { vp_token, presentation_submission, id_token } = parameters
  if (responseType === 'id_token' || (vp_token === undefined && id_token !== undefined))
    return proofIn(parameters)
  const definition = definitionOf(challenge)
  if (vp_token === undefined || presentation_submission === undefined || 'reason' in definition)
    throw invalidResponse('must have a vp_token and a presentation_submission')
  const offered = offeredBy(presentation_submission, vp_token, definition.value)
  if (responseType === 'vp_token') return offered
  const proof = proofIn(parameters)
  return offered.map((one) => withKeyProof(one, proof))
}

/** Turns a draft's answer into what the verifier checks. */
export async function answerDraft(
  { verifier, clock }: { verifier: Verifier; clock: Clock },
  request: OpenRequest,
  form: JsonObject,
  address: string,
): Promise<JsonObject> {
  const parameters = await parametersIn(form, request, clock())
  if ((parameters.state ?? request.state) !== request.state) throw invalidResponse('has the wrong state')
  if (parameters.error !== undefined) return verifier.decline(request)
  return verifier.conclude(request, shownIn(parameters, request.challenge), address)
}
