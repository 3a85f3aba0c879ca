import { getContext, setContext } from 'svelte'
import { LINKS_PARAMETER } from '../../../shared/verifier/vp-links.ts'
import { recall, remember } from '../../ui/browser-storage.ts'
import { type Problem, problemOf, WalletError } from '../errors.ts'
import { textAt } from '../json.ts'
import { navigation } from '../navigation.svelte.ts'
import { isOwn, webUrl } from '../protocol/addresses.ts'
import { send, successful } from '../protocol/http.ts'
import { type App, appsFor } from './apps.ts'

const REMEMBERED = 'gatehouse.wallet-app'
const DOOR_REQUEST = /\/oid4vp\/request\/([\w-]+)$/
const CONTEXT = Symbol('picker')

async function fetchLinks(address: string): Promise<unknown> {
  const answer = await send(address)
  if (answer.error === 'challenge_expired') throw new WalletError('request_expired')
  return successful(answer).json
}

/** Which wallet answers the door's challenge. */
export class Picker {
  /** What this browser's wallet answers: a door's request in 1.0 if there is one, whatever its QR code is in. */
  query = $state.raw<URLSearchParams>()
  problem = $state<Problem>()
  apps = $state.raw<App[]>([])
  #chosenId = $state.raw(recall(REMEMBERED))
  readonly chosen = $derived(this.apps.find(({ id }) => id === this.#chosenId))
  readonly #linksUri: string | null

  constructor(given: URLSearchParams) {
    this.#linksUri = given.get(LINKS_PARAMETER)
    if (!this.#linksUri) this.query = given
    setContext(CONTEXT, this)
  }

  async start(): Promise<void> {
    if (!this.#linksUri) return
    this.problem = undefined
    try {
      const links = await fetchLinks(this.#linksUri)
      this.apps = appsFor(links)
      // eslint-disable-next-line svelte/prefer-svelte-reactivity -- it is replaced whole, and never changed
      this.query = new URLSearchParams(
        textAt(links, '1.0') ?? textAt(links, 'draft20') ?? textAt(links, 'draft18'),
      )
    } catch (error) {
      this.problem = problemOf(error)
    }
  }

  /** The web wallet never waits for these links. If they do not come, the guest still has the link in 1.0. */
  async findApps(): Promise<void> {
    const address = webUrl(this.query?.get('request_uri') ?? undefined)?.href
    if (this.#linksUri || !address || !DOOR_REQUEST.test(address) || !isOwn(address)) return
    const links = await fetchLinks(address.replace(DOOR_REQUEST, '/oid4vp/links/$1')).catch(() => undefined)
    if (links) this.apps = appsFor(links)
  }

  choose(id: App['id'] | 'browser'): void {
    this.#chosenId = id
    remember(REMEMBERED, id)
    if (id === 'browser') navigation.close()
  }
}

export function pickerOfPage(): Picker | undefined {
  return getContext<Picker | undefined>(CONTEXT)
}
