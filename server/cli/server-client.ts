import { type AnswerOf, type Arguments, type Call, callOf } from '../../shared/api/call.ts'
import type { RouteName } from '../../shared/api/index.ts'
import { Refusal } from '../base/errors.ts'
import { isObject, parseJson, USUAL_JSON } from '../base/json.ts'
import { trustSystemAuthorities } from '../base/system-authorities.ts'

export const URL_OPTION = { type: 'string', default: 'http://127.0.0.1:4680' } as const

/** Calls a running server's routes. Every failure is a Refusal. */
export class ServerClient {
  readonly #server: string
  readonly #headers: Record<string, string>

  constructor(server: string, headers: Record<string, string> = {}) {
    if (!/^https?:\/\//.test(server) || !URL.canParse(server))
      throw new Refusal('--url must be an http or https address.')
    if (server.startsWith('https:')) trustSystemAuthorities()
    this.#server = new URL(server).origin
    this.#headers = headers
  }

  /** Calls a route that answers with a JSON object. */
  async call<Name extends RouteName>(name: Name, ...input: Arguments<Name>): Promise<AnswerOf<Name>> {
    const response = await this.#send(callOf(name, ...input))
    const answer = await this.#read(response)
    if (response.ok && isObject(answer)) return answer as AnswerOf<Name>
    throw this.#refusal(response, answer)
  }

  /** Calls a route that answers with a file, which need not fit in memory. */
  async stream<Name extends RouteName>(
    name: Name,
    ...input: Arguments<Name>
  ): Promise<AsyncIterable<Uint8Array>> {
    const response = await this.#send(callOf(name, ...input))
    if (response.ok && response.body) return response.body
    throw this.#refusal(response, await this.#read(response))
  }

  #send({ method, path, body }: Call): Promise<Response> {
    const isFile = body instanceof Blob
    const headers = new Headers(this.#headers)
    if (body) headers.set('content-type', isFile ? 'application/octet-stream' : 'application/json')
    const request = { method, headers, body: isFile ? body : JSON.stringify(body) }
    return fetch(this.#server + path, { ...request, redirect: 'error' }).catch(() => this.#unanswered())
  }

  async #read(response: Response): Promise<unknown> {
    const text = await response.text().catch(() => this.#unanswered())
    // An import's report can be long, and no door waits for this process.
    return parseJson(text, { ...USUAL_JSON, values: Infinity })
  }

  #unanswered(): never {
    throw new Refusal(`No answer from ${this.#server}. Start the server, or name it with --url.`)
  }

  #refusal({ status }: Response, answer: unknown): Refusal {
    if (isObject(answer) && typeof answer.message === 'string') return new Refusal(answer.message)
    return new Refusal(`${this.#server} answered ${status}, and not as Gatehouse does.`)
  }
}

/** Uses the secret as an API key, because a server cannot sign anyone in while its disk is full. */
export function clientWithKey(server: string): ServerClient {
  const key = process.env.GATEHOUSE_CLIENT_SECRET
  if (!key) throw new Refusal('Set GATEHOUSE_CLIENT_SECRET to reach the server.')
  return new ServerClient(server, { 'x-api-key': key })
}

export async function signIn(server: string): Promise<ServerClient> {
  const { GATEHOUSE_CLIENT_ID: id, GATEHOUSE_CLIENT_SECRET: secret } = process.env
  if (!id || !secret)
    throw new Refusal('Set GATEHOUSE_CLIENT_ID and GATEHOUSE_CLIENT_SECRET to reach the server.')
  const body = { client_id: id, client_secret: secret }
  const token = await new ServerClient(server).call('POST /auth/token', { body })
  return new ServerClient(server, { authorization: `Bearer ${token.access_token}` })
}
