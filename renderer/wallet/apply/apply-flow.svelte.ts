import { m } from '../../ui/paraglide/messages.js'
import { digest } from '../crypto/encoding.ts'
import { type Problem, problemOf, WalletError } from '../errors.ts'
import { type JsonObject, textAt } from '../json.ts'
import { navigation } from '../navigation.svelte.ts'
import { successful } from '../protocol/http.ts'
import { learnVenue } from '../protocol/venue.ts'
import { idsIn, listHoldings } from '../storage/holdings.ts'
import { type Attempt, findAttempt, markAttempt, startAttempt } from './attempts.ts'
import { keepApproved } from './collect.ts'
import { fetchManifest, type Manifest } from './manifest.ts'
import { askResult, sendApplication } from './messages.ts'

const ASK_EVERY_MS = 3000
const AT_THE_DESK = ['already_collected', 'credential_request_denied']

type Step =
  | { name: 'loading' | 'closed' | 'unsupported' | 'at_desk' }
  | { name: 'form'; manifest: Manifest }
  | { name: 'waiting'; attempt: Attempt; isOffline?: boolean }
  | { name: 'rejected'; reason: string }
  | { name: 'failed'; problem: Problem }

export class ApplyFlow {
  step = $state.raw<Step>({ name: 'loading' })
  readonly #url: string
  readonly #id: string
  #isAsking = false

  constructor(url: string) {
    this.#url = url
    this.#id = digest(url)
  }

  /** `anew` goes to the form, whatever became of an earlier application. */
  async load(anew = false): Promise<void> {
    try {
      if (idsIn(await listHoldings(this.#id)).length > 0) return navigation.showAdded(this.#id)
      await learnVenue()
      const attempt = anew ? undefined : await findAttempt(this.#id)
      if (attempt && (await this.#ask(attempt))) return
      const manifest = await fetchManifest(this.#url)
      if (!manifest?.open) this.step = { name: 'closed' }
      else this.step = manifest.descriptorId ? { name: 'form', manifest } : { name: 'unsupported' }
    } catch (error) {
      this.step = { name: 'failed', problem: problemOf(error) }
    }
  }

  /** The form shows any error that this throws. */
  async submit(manifest: Manifest, claims: JsonObject): Promise<void> {
    const attempt = await startAttempt(this.#id, manifest).catch(() => undefined)
    if (!attempt) return void (this.step = { name: 'failed', problem: 'no_storage' })
    const answer = await sendApplication(manifest, attempt.key, claims).catch((cause: unknown) => {
      throw new Error(m.applications_not_sent(), { cause })
    })
    if (answer.error === 'applications_closed') return void (this.step = { name: 'closed' })
    if (answer.status === 429) throw new Error(m.applications_full())
    // The answer to an earlier try may have been lost.
    if (!answer.ok && answer.error !== 'already_applied') {
      const field = manifest.questions.find(({ name }) => name === textAt(answer.json, 'field'))?.label
      const detail = textAt(answer.json, 'message') ?? String(answer.status)
      throw new Error(field ? m.applications_check_field({ field }) : m.applications_refused({ detail }))
    }
    await markAttempt(attempt, true)
    if (!(await this.#ask({ ...attempt, pending: true }))) this.step = { name: 'at_desk' }
  }

  /** Asks while the application waits and the page is in view. Returns a function that stops. */
  watch(): () => void {
    const timer = setInterval(() => void this.#askAgain(), ASK_EVERY_MS)
    return () => clearInterval(timer)
  }

  async #askAgain(): Promise<void> {
    if (this.step.name !== 'waiting' || this.#isAsking || document.hidden) return
    this.#isAsking = true
    try {
      if (!(await this.#ask(this.step.attempt))) this.step = { name: 'closed' }
    } catch (error) {
      this.step = { name: 'failed', problem: problemOf(error) }
    } finally {
      this.#isAsking = false
    }
  }

  /** False if the venue knows no application of this key. */
  async #ask(attempt: Attempt): Promise<boolean> {
    const answer = await askResult(attempt.manifest, attempt.key).catch(() => undefined)
    const isFinal = answer && (answer.ok || answer.status === 404 || AT_THE_DESK.includes(answer.error ?? ''))
    if (!answer || !isFinal) {
      if (!attempt.pending) throw new WalletError('unreachable')
      this.step = { name: 'waiting', attempt, isOffline: true }
      return true
    }
    const status = textAt(answer.json, 'status')
    const pending = status === 'waiting'
    if (status === 'approved') await keepApproved(attempt, successful(answer).json)
    if (pending !== attempt.pending) await markAttempt(attempt, pending)
    if (answer.status === 404) return false
    if (pending) this.step = { name: 'waiting', attempt: { ...attempt, pending } }
    else if (status === 'approved') navigation.showAdded(this.#id)
    else if (answer.ok) this.step = { name: 'rejected', reason: textAt(answer.json, 'reason') ?? '' }
    else this.step = { name: 'at_desk' }
    return true
  }
}
