import { getContext, setContext } from 'svelte'
import type { Asker } from '../../../shared/verifier/browser.ts'
import { challengeIn, LINKS_PARAMETER, RESULT_PARAMETER } from '../../../shared/verifier/vp-links.ts'
import { recall, remember } from '../../ui/browser-storage.ts'
import { type Problem, problemOf, WalletError } from '../errors.ts'
import { textAt } from '../json.ts'
import { navigation } from '../navigation.svelte.ts'
import { isOwn, webUrl } from '../protocol/addresses.ts'
import { send, successful } from '../protocol/http.ts'
import type { Outcome } from '../protocol/request.ts'
import { learnVenue } from '../protocol/venue.ts'
import { type App, appsFor } from './apps.ts'

const REMEMBERED = 'gatehouse.wallet-app'
const RESULT_PATH = /\/oid4vp\/results\/[\w-]+$/
const CONTEXT = Symbol('picker')

export const ACCEPTED: Outcome = { admitted: true, reply: undefined, redirectUri: undefined }

async function fetchJson(address: string): Promise<unknown> {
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
  /** Set once a wallet other than this browser's has answered. */
  answered = $state.raw<{ asker: Asker; outcome: Outcome }>()
  #chosenId = $state.raw(recall(REMEMBERED))
  readonly chosen = $derived(this.apps.find(({ id }) => id === this.#chosenId))
  readonly #linksUri: string | null
  readonly #resultUri: string | null
  readonly #challenge: ReturnType<typeof challengeIn>

  constructor(given: URLSearchParams) {
    this.#linksUri = given.get(LINKS_PARAMETER)
    this.#resultUri = given.get(RESULT_PARAMETER)
    this.#challenge = challengeIn(given)
    if (!this.#linksUri && !this.#resultUri) this.query = given
    setContext(CONTEXT, this)
  }

  /** The challenge, if it is this venue's. Another site is not contacted unasked. */
  get ownChallenge(): ReturnType<typeof challengeIn> {
    const issuer = webUrl(this.#challenge?.issuer)
    return issuer && isOwn(issuer.href) ? this.#challenge : undefined
  }

  async start(): Promise<void> {
    this.problem = undefined
    try {
      if (this.#resultUri) await this.#showResult(this.#resultUri)
      if (!this.#linksUri) return
      const links = await fetchJson(this.#linksUri)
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
    const challenge = this.ownChallenge
    if (this.#linksUri || !challenge) return
    const links = await fetchJson(`${challenge.issuer}/oid4vp/links/${challenge.id}`).catch(() => undefined)
    if (links) this.apps = appsFor(links)
  }

  choose(id: App['id'] | 'browser'): void {
    this.#chosenId = id
    remember(REMEMBERED, id)
    if (id === 'browser') navigation.close()
  }

  /** A wallet app has sent the browser back. Only the venue's word makes a green screen. */
  async #showResult(address: string): Promise<void> {
    await learnVenue()
    const url = webUrl(address)
    if (!url || !isOwn(address) || !RESULT_PATH.test(url.pathname)) throw new WalletError('bad_link')
    this.answered = { asker: (await fetchJson(address)) as Asker, outcome: ACCEPTED }
  }
}

export function pickerOfPage(): Picker | undefined {
  return getContext<Picker | undefined>(CONTEXT)
}
