import { hash } from 'node:crypto'
import { hlcOf } from '../store/journal.ts'
import { stampFrom } from '../store/stamps.ts'
import type { Storage } from '../store/storage.ts'

/** Gives one phone's deeds, oldest first, the stamps that they would have got when they were done. */
export class Timeline {
  readonly phoneId: string
  readonly #storage: Storage
  #last = 0

  constructor(storage: Storage, phoneId: string) {
    this.#storage = storage
    this.phoneId = phoneId
  }

  /** Whatever its time, a deed sorts after the phone's last one, and after the stamps of what it `knew`. */
  place({ id, at }: { id: string; at: number }, knew: string[] = []): string {
    const { journal, clock } = this.#storage
    const now = clock()
    const hlc = journal.nextHlc(now)
    // The microseconds come from the id, so that two computers do not give two deeds one stamp.
    const then = hlc - Math.max(0, now - at) * 1000 - (hash('sha256', id, 'buffer').readUInt16BE() % 1000)
    const known = Math.min(hlc, Math.max(0, ...knew.map(hlcOf)))
    this.#last = Math.max(then, known + 1, this.#last + 1)
    journal.observe(this.#last)
    return stampFrom(this.#last, this.phoneId)
  }
}
