import { ApiError } from '../base/errors.ts'
import { hasRoom, listId, type ListName, type Lists } from './lists.ts'
import type { Members } from './members.ts'

export function listFull(name: string, quota: number, guests: number, wanted = 1): ApiError {
  const left = Math.max(0, quota - guests)
  const why = left === 0 ? 'is full' : `has room for ${left} more, not for ${wanted}`
  return new ApiError(409, 'list_full', `The list "${name}" ${why}. Its quota is ${quota}.`).with({
    list: name,
  })
}

/**
 * Keeps each list within its quota, as far as this computer knows. Computers that are apart can each give the last
 * place. Both guests then keep theirs, and the list takes nobody until it is below its quota again.
 */
export class Places {
  readonly #lists: Lists
  readonly #members: Members
  /** How many guests a list will have once its import is in. */
  readonly #promised = new Map<string, number>()

  constructor(lists: Lists, members: Members) {
    this.#lists = lists
    this.#members = members
  }

  roomOf(list: ListName): { name: string; quota?: number; guests: number } {
    const terms = this.#lists.find(list.tenant, list.eventId, list.name)
    const tally = this.#members.tally(list)
    return { name: terms?.name ?? tally?.name ?? list.name, quota: terms?.quota, guests: tally?.guests ?? 0 }
  }

  /** Call before one more valid pass is put on the list. */
  take(list: ListName): void {
    const { id, name, quota } = this.#lists.find(list.tenant, list.eventId, list.name) ?? {}
    if (!id || quota === undefined) return
    const promised = this.#promised.get(id)
    if (promised === undefined && this.#members.countAll(list) < quota) return
    const guests = Math.max(this.#members.count(list), promised ?? 0)
    if (guests >= quota) throw listFull(name ?? list.name, quota, guests)
    if (promised !== undefined) this.#promised.set(id, guests + 1)
  }

  /** Keeps places for an import, which fills them a slice at a time. Returns a function to call when it is done. */
  hold(list: ListName, growth: number): () => void {
    const room = this.roomOf(list)
    if (!hasRoom(room, growth)) throw listFull(room.name, room.quota ?? 0, room.guests, growth)
    const id = listId(list.eventId, list.name)
    this.#promised.set(id, room.guests + growth)
    return () => this.#promised.delete(id)
  }
}
