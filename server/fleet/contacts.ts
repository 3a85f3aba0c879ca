import { type Clock, toIso } from '../../shared/base/clock.ts'
import type { Contact } from '../../shared/fleet/fleet.ts'
import { LocalSetting } from '../store/local-setting.ts'
import type { Storage } from '../store/storage.ts'
import type { Heads } from './batch.ts'
import type { Batches } from './batches.ts'
import { Clocks } from './clocks.ts'
import type { Presence } from './transport.ts'

type Heard = Presence & { heardAt: number }

function lead(ahead: Heads, behind: Heads): number {
  return Object.entries(ahead).reduce(
    (sum, [origin, head]) => sum + Math.max(0, head - (behind[origin] ?? 0)),
    0,
  )
}

/** Each kiosk's last sign of life. */
export class Contacts {
  readonly clocks: Clocks
  readonly #store: Storage['store']
  readonly #clock: Clock
  readonly #batches: Batches
  readonly #saved: LocalSetting<Record<string, Heard>>
  readonly #heard: Map<string, Heard>
  #isSaved = true

  constructor(storage: Storage, batches: Batches) {
    const { store, clock } = storage
    this.clocks = new Clocks(storage)
    this.#store = store
    this.#clock = clock
    this.#batches = batches
    this.#saved = new LocalSetting(store, 'kiosk-contacts')
    this.#heard = new Map(Object.entries(this.#saved.get() ?? {}))
  }

  note(kiosk: string, { hlc, clocks = {}, ...presence }: Presence): void {
    const offset = presence.at - this.#clock()
    this.#heard.set(kiosk, { ...presence, heardAt: this.#clock() })
    this.#isSaved = false
    if (hlc === undefined) return
    // This is saved at once, because only a kiosk that was listening at the time can tell whose clock was set.
    if (this.clocks.note(kiosk, { offset, hlc }, clocks, Object.keys(presence.heads)))
      this.#store.whenWritable(() => this.save())
  }

  headsOf(kiosk: string): Heads | undefined {
    return this.#heard.get(kiosk)?.heads
  }

  all(): Record<string, Contact> {
    const own = this.#batches.heads()
    return Object.fromEntries(
      [...this.#heard].map(([kiosk, { heardAt, at, version, heads, isBehind }]) => [
        kiosk,
        {
          at: toIso(heardAt),
          version,
          clockOffset: Math.round(at - heardAt),
          // A kiosk always has its own journal, whatever it last reported.
          backlog: lead({ ...own, [kiosk]: 0 }, heads),
          awaited: lead(heads, own),
          isBehind,
        },
      ]),
    )
  }

  /** Contacts are saved on a timer, so that a sign of life costs no write. */
  save(): void {
    if (this.#isSaved) return
    this.#saved.set(Object.fromEntries(this.#heard))
    this.clocks.save()
    this.#isSaved = true
  }
}
