import { SECOND } from '../../../shared/base/clock.ts'

const BEGINS_AFTER = 4 * SECOND
const ENDS_AFTER = 10 * SECOND

/** Whether the relay counts as away. A blip does not begin an outage and a moment of contact does not end one. */
export class Outage {
  isOn = false
  #contradictedSince?: number

  note(isReached: boolean, now: number): void {
    if (isReached !== this.isOn) return void (this.#contradictedSince = undefined)
    this.#contradictedSince ??= now
    if (now - this.#contradictedSince < (this.isOn ? ENDS_AFTER : BEGINS_AFTER)) return
    this.isOn = !this.isOn
    this.#contradictedSince = undefined
  }

  forget(): void {
    this.isOn = false
    this.#contradictedSince = undefined
  }
}
