import { ApiError } from '../../base/errors.ts'
import { isObject, parseJson } from '../../base/json.ts'
import { MAX_CREDENTIALS } from '../../credentials/read.ts'

/** A wallet's POST. */
export interface Answer {
  id?: unknown
  subject: string
  presentations: unknown[]
}

export function invalid(problem: string): ApiError {
  return new ApiError(400, 'invalid_request', problem)
}

/** A form holds JSON as text, and a JWT as it is. */
function decoded(value: unknown): unknown {
  return typeof value === 'string' ? (parseJson(value) ?? value) : value
}

export function readAnswer(body: unknown): Answer {
  if (!isObject(body)) throw invalid('The body must be a JSON object or a form.')
  // The protocol's own document spells it the second way.
  const subject = body.subject_id ?? body.Subjetc_id
  if (typeof subject !== 'string') throw invalid("subject_id: must be the holder's DID")
  const given = [decoded(body.presentation ?? body['presentation[]']) ?? []].flat()
  if (given.length === 0 || given.length > MAX_CREDENTIALS)
    throw invalid(`presentation: must be a presentation, or a list of at most ${MAX_CREDENTIALS}`)
  return { id: body.id ?? undefined, subject, presentations: given.map(decoded) }
}
