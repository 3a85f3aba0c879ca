import type { ErrorBody } from '../../shared/base/fields.ts'
import { Refusal } from '../base/errors.ts'
import { isObject, parseJson, USUAL_JSON } from '../base/json.ts'
import { trustSystemAuthorities } from '../base/system-authorities.ts'

export const URL_OPTION = { type: 'string', default: 'http://127.0.0.1:4680' } as const

/** A running server's API, as the client that the environment names. Every failure is a Refusal. */
export interface ServerClient {
  post<Answer>(path: string, file?: Buffer<ArrayBuffer> | Blob): Promise<Answer>
  download(path: string): Promise<string>
  /** For a file that need not fit in memory. */
  stream(path: string): Promise<AsyncIterable<Uint8Array>>
}

function unanswered(url: URL): never {
  throw new Refusal(`No answer from ${url.origin}. Start the server, or name it with --url.`)
}

function send(url: URL, request: RequestInit): Promise<Response> {
  return fetch(url, { ...request, redirect: 'error' }).catch(() => unanswered(url))
}

function refusalIn(answer: unknown, url: URL, { status }: Response): Refusal {
  return new Refusal(
    (answer as Partial<ErrorBody> | undefined)?.message ??
      `${url.origin} answered ${status}, and not as Gatehouse does.`,
  )
}

/** For an answer that is a JSON object. */
async function call<Answer>(url: URL, request: RequestInit): Promise<{ text: string; answer: Answer }> {
  const response = await send(url, request)
  const text = await response.text().catch(() => unanswered(url))
  // An import's report can be long, and no door waits for this process.
  const answer = parseJson(text, { ...USUAL_JSON, values: Infinity })
  if (response.ok && isObject(answer)) return { text, answer: answer as Answer }
  throw refusalIn(answer, url, response)
}

function prepareFor(server: string): void {
  if (!/^https?:\/\//.test(server) || !URL.canParse(server))
    throw new Refusal('--url must be an http or https address.')
  if (server.startsWith('https:')) trustSystemAuthorities()
}

/** Without signing in, which a server cannot do while its disk is full. */
export async function readWithKey<Answer>(server: string, path: string): Promise<Answer> {
  const key = process.env.GATEHOUSE_CLIENT_SECRET
  if (!key) throw new Refusal('Set GATEHOUSE_CLIENT_SECRET to reach the server.')
  prepareFor(server)
  return (await call<Answer>(new URL(path, server), { headers: { 'x-api-key': key } })).answer
}

export async function signIn(server: string): Promise<ServerClient> {
  const { GATEHOUSE_CLIENT_ID: id, GATEHOUSE_CLIENT_SECRET: secret } = process.env
  if (!id || !secret)
    throw new Refusal('Set GATEHOUSE_CLIENT_ID and GATEHOUSE_CLIENT_SECRET to reach the server.')
  prepareFor(server)
  const { answer } = await call<{ access_token: string }>(new URL('/auth/token', server), {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ client_id: id, client_secret: secret }),
  })
  const authorization = `Bearer ${answer.access_token}`
  return {
    async post<Answer>(path: string, body?: Buffer<ArrayBuffer> | Blob) {
      const headers = { authorization, ...(body && { 'content-type': 'application/octet-stream' }) }
      return (await call<Answer>(new URL(path, server), { method: 'POST', headers, body })).answer
    },
    download: async (path) => (await call(new URL(path, server), { headers: { authorization } })).text,
    async stream(path) {
      const url = new URL(path, server)
      const response = await send(url, { headers: { authorization } })
      if (response.ok && response.body) return response.body
      throw refusalIn(await response.json().catch(() => undefined), url, response)
    },
  }
}
