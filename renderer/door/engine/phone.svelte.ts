import type { AnswerOf, Arguments } from '../../../shared/api/call.ts'
import type { RouteName } from '../../../shared/api/index.ts'
import { request } from '../../ui/api.ts'
import { recall, remember } from '../../ui/browser-storage.ts'
import { keepForOffline } from '../../ui/offline/register.ts'
import { findDoor } from '../../ui/scanner/door-choice.ts'
import { staff } from '../../ui/session.svelte.ts'
import { randomId } from '../../ui/tab.ts'
import { Databases } from './databases.ts'
import { Engine, type Status } from './engine.ts'

const LOCK_KEY = 'gatehouse.door.lock'
const CHANNEL = 'gatehouse.door'

/** The door in the address, else the last one that this phone was given. */
function givenLockId(): string | null {
  const given = new URLSearchParams(location.search).get('lock') ?? recall(LOCK_KEY)
  return typeof given === 'string' ? given : null
}

/** The door that this phone is. Once started, it also answers every `staff.call` of the page. */
class Phone {
  #status = $state.raw<Status>({ isAlone: false, unsent: 0 })
  #started?: Promise<void>
  readonly #engine: Engine = new Engine({
    clock: () => Date.now(),
    newId: randomId,
    storage: new Databases(),
    session: () => staff.current,
    send: (name, input, timeoutMs) => staff.send(name, input, timeoutMs),
    handIn: (body, timeoutMs, origin) => request('POST /auth/hand-in', { body }, { timeoutMs, origin }),
    findDoor: async () => {
      const found = await findDoor(staff, givenLockId())
      return typeof found === 'string' ? found : { door: found.door, event: found.door.event }
    },
    onSignedOut: () => staff.forget(),
    // Later, so that a call from inside an effect does not write to its state.
    onChange: () => queueMicrotask(() => (this.#status = this.#engine.status)),
  })

  readonly door = $derived(this.#status.door)
  readonly event = $derived(this.#status.event)
  readonly count = $derived(this.#status.count)
  readonly isAlone = $derived(this.#status.isAlone)
  readonly listAt = $derived(this.#status.listAt)
  readonly unsent = $derived(this.#status.unsent)
  readonly progress = $derived(this.#status.progress)
  readonly problem = $derived(this.#status.problem)

  /** It also runs with nobody signed in, to hand in what is left, and takes up a later session by itself. */
  start(): Promise<void> {
    return (this.#started ??= this.#start())
  }

  /** Becomes another door. */
  choose(lockId: string): void {
    history.replaceState(null, '', `?lock=${encodeURIComponent(lockId)}`)
    remember(LOCK_KEY, lockId)
    this.#engine.wake()
  }

  call<Name extends RouteName>(
    name: Name,
    ...input: Arguments<Name, { timeoutMs?: number }>
  ): Promise<AnswerOf<Name>> {
    return staff.call(name, ...input)
  }

  /** False, and nothing is done, while entries are unsent. With `anyway` they stay on the phone, and go later. */
  async signOut({ anyway = false } = {}): Promise<boolean> {
    if (this.#engine.status.unsent > 0 && !anyway) return false
    staff.end()
    await this.#engine.takeUpSession()
    return true
  }

  /** Before a move to another address, which has a storage of its own. False while entries are unsent. */
  async leave(): Promise<boolean> {
    if (this.#engine.status.unsent > 0) return false
    await this.#engine.leave()
    return true
  }

  async #start(): Promise<void> {
    const engine = this.#engine
    const started = engine.start()
    staff.caller = (name, input, timeoutMs) => engine.call(name, input, timeoutMs)
    remember(LOCK_KEY, givenLockId())
    keepForOffline('door')
    // A browser that is short of space may else throw unsent entries away.
    void navigator.storage?.persist?.().catch(() => undefined)

    const tabs = new BroadcastChannel(CHANNEL)
    tabs.onmessage = () => engine.giveWay()
    tabs.postMessage('taken over')
    addEventListener('online', () => engine.wake())
    document.addEventListener('visibilitychange', () => document.hidden || engine.wake())
    // While it was in the browser's cache, another page may have been the door.
    addEventListener('pageshow', ({ persisted }) => persisted && location.reload())
    $effect.root(() => {
      $effect(() => {
        void staff.current
        void engine.takeUpSession()
      })
    })
    await started
  }
}

export const phone = new Phone()
