import type { HandedPass, OwnList } from '../../shared/lists/lists.ts'
import { ApiError, call } from '../ui/api.ts'
import { keyFor, markAnswered } from '../ui/idempotency.ts'
import { m } from '../ui/paraglide/messages.js'
import { Resource } from '../ui/resource.svelte.ts'

const ADDING = 'own guest'
const REFUSALS: Record<string, (() => string) | undefined> = {
  list_full: m.lists_own_full,
  list_closed: m.lists_own_closed,
  guest_arrived: m.lists_own_has_arrived,
}

/** A list as its owner's link shows it. */
export class Owner {
  hasEnded = $state(false)
  readonly list = new Resource(() => this.#heed(call('GET /list-owner/guests', { token: this.#token })))
  readonly #token: string

  constructor(token: string) {
    this.#token = token
  }

  /** Sending the same name again after a lost answer adds nobody. */
  async add(name: string): Promise<void> {
    const requestId = keyFor(ADDING, name)
    await this.#change(call('POST /list-owner/guests', { token: this.#token, body: { name, requestId } }))
    markAnswered(ADDING, requestId)
  }

  remove(id: string): Promise<void> {
    return this.#change(call('POST /list-owner/guests/:id/removal', { token: this.#token, id }))
  }

  passOf(id: string): Promise<HandedPass> {
    return this.#heed(call('POST /list-owner/guests/:id/pass', { token: this.#token, id }))
  }

  async #change(answer: Promise<OwnList>): Promise<void> {
    this.list.set(await this.#heed(answer))
  }

  async #heed<Answer>(answer: Promise<Answer>): Promise<Answer> {
    try {
      return await answer
    } catch (error) {
      if (!(error instanceof ApiError)) throw error
      if (error.code === 'link_ended') this.hasEnded = true
      const text = REFUSALS[error.code]?.()
      throw text ? new Error(text, { cause: error }) : error
    }
  }
}
