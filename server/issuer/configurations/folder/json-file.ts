import { markedText } from '../../../../shared/base/marked-text.ts'
import { ApiError } from '../../../base/errors.ts'
import { describeExcess, limitPassed, USUAL_JSON } from '../../../base/json.ts'

const MAX_JSON_BYTES = 512 * 1024

function unreadable(cause: string): ApiError {
  return new ApiError(400, 'invalid_request', cause)
}

function textOf(bytes: Buffer): string {
  try {
    return markedText(bytes, { fatal: true })
  } catch {
    throw unreadable('It is neither UTF-8 nor UTF-16. Save it as UTF-8.')
  }
}

/** Names the place of a syntax error and never its text, which may be a key. */
export function readJsonFile(bytes: Buffer): unknown {
  if (bytes.length > MAX_JSON_BYTES) throw unreadable(`It is over ${MAX_JSON_BYTES / 1024} KiB.`)
  const text = textOf(bytes).trimEnd()
  if (!text) throw unreadable('It is empty.')
  const limit = limitPassed(text, USUAL_JSON)
  if (limit) throw unreadable(`It ${describeExcess(limit, USUAL_JSON)}.`)
  try {
    return JSON.parse(text)
  } catch (error) {
    const place = /\((line \d+ column \d+)\)$/.exec(String(error))?.[1]
    throw unreadable(
      `It is not valid JSON${place ? `, at ${place}` : ''}. JSON has no comments, and no comma before ] or }.`,
    )
  }
}
