import { type AnswerOf, type Arguments, callOf, type Input } from '../../shared/api/call.ts'
import type { ErrorCode } from '../../shared/api/errors.ts'
import type { RouteName } from '../../shared/api/index.ts'
import type { FieldProblem } from '../../shared/base/fields.ts'
import { keyFor, markAnswered } from './idempotency.ts'

interface ErrorBody {
  error: ErrorCode
  message: string
  problems?: FieldProblem[]
}

export class ApiError extends Error {
  readonly code: ErrorCode
  /** It is 0 if no answer came. */
  readonly status: number
  readonly problems: FieldProblem[]
  /** The request's body, which the problems are about. */
  readonly sent: unknown

  constructor({ error, message, problems = [] }: ErrorBody, status: number, sent?: unknown) {
    super(message)
    this.code = error
    this.status = status
    this.problems = problems
    this.sent = sent
  }
}

export interface RequestOptions {
  token?: string
  timeoutMs?: number
  /** Another computer of the venue. */
  origin?: string
}

/** Whether the same request may succeed later. */
export function isPassing(error: unknown): boolean {
  return error instanceof ApiError && (error.status === 0 || error.status >= 500)
}

async function readAnswer(response: Response): Promise<unknown> {
  if (response.status === 204) return undefined
  const name = /filename="([^"]+)"/.exec(response.headers.get('content-disposition') ?? '')?.[1]
  if (!name) return response.json()
  const blob = await response.blob()
  return new File([blob], name, { type: blob.type })
}

/** Calls a route of `shared/api` without a session. */
export function call<Name extends RouteName>(
  name: Name,
  ...[input]: Arguments<Name, RequestOptions>
): Promise<AnswerOf<Name>> {
  return request(name, input, { ...input })
}

/** Calls the server that served this page. A Blob goes as bytes, a download comes as a File, a failure as an ApiError. */
export async function request<Name extends RouteName>(
  name: Name,
  input: Input<Name> | undefined,
  { token, timeoutMs = 15_000, origin = '' }: RequestOptions,
): Promise<AnswerOf<Name>> {
  const { method, path, body } = callOf(name, ...([input] as Arguments<Name>))
  const headers = new Headers()
  if (token) headers.set('authorization', `Bearer ${token}`)
  const isFile = body instanceof Blob
  if (body !== undefined)
    headers.set('content-type', isFile ? 'application/octet-stream' : 'application/json')
  const payload = isFile ? body : JSON.stringify(body)
  const key = token && method === 'POST' && typeof payload === 'string' ? keyFor(path, payload) : undefined
  if (key) headers.set('idempotency-key', key)

  let response: Response
  let answer: unknown
  try {
    const signal = AbortSignal.timeout(timeoutMs)
    response = await fetch(origin + path, { method, headers, body: payload, signal })
    answer = await readAnswer(response)
  } catch (cause) {
    // A proxy's HTML error page ends up here too, and means the same.
    throw new ApiError({ error: 'unreachable', message: String(cause) }, 0)
  }
  // A gateway's error does not say whether the server acted.
  if (key && response.status < 500) markAnswered(path, key)
  if (!response.ok) throw new ApiError(answer as ErrorBody, response.status, body)
  return answer as AnswerOf<Name>
}
