import type { ErrorBody } from '../../shared/fields.ts'

export class ApiError extends Error {
  readonly code: string
  /** 0 where no answer came. */
  readonly status: number

  constructor({ error, message }: ErrorBody, status: number) {
    super(message)
    this.code = error
    this.status = status
  }
}

export interface RequestOptions {
  body?: unknown
  token?: string
  timeoutMs?: number
}

/** Whether the same request may succeed later. */
export function isPassing(error: unknown): boolean {
  return error instanceof ApiError && (error.status === 0 || error.status >= 500)
}

/** Calls the server that served this page. Every failure is an ApiError. */
export async function request<Answer>(
  method: string,
  path: string,
  { body, token, timeoutMs = 15_000 }: RequestOptions = {},
): Promise<Answer> {
  const headers = new Headers()
  if (token) headers.set('authorization', `Bearer ${token}`)
  if (body !== undefined) headers.set('content-type', 'application/json')

  let response: Response
  let answer: unknown
  try {
    const signal = AbortSignal.timeout(timeoutMs)
    response = await fetch(path, { method, headers, body: JSON.stringify(body), signal })
    answer = response.status === 204 ? undefined : await response.json()
  } catch (cause) {
    // A proxy's HTML error page ends up here too, and means the same.
    throw new ApiError({ error: 'unreachable', message: String(cause) }, 0)
  }
  if (!response.ok) throw new ApiError(answer as ErrorBody, response.status)
  return answer as Answer
}
