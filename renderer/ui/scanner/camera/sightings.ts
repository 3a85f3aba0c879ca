import { ROTATING_CODE } from '../../../../shared/codes/codes.ts'

/** A code has left once it was missed for this long and this often. A blurred moment is not leaving. */
export const GONE = { ms: 2000, frames: 4 }
/** A rotating code's first characters name its pass, and stay as the rest changes. */
const STEADY_LENGTH = 45
/** The kiosk's own QR code, as a phone's glass or another kiosk shows it to the camera. */
const DOOR_REQUEST = /[?&#]request_uri=/

const identityOf = (text: string): string =>
  text.startsWith(ROTATING_CODE.prefix) ? text.slice(0, STEADY_LENGTH) : text

/** Makes one scan of a code that stays in view. */
export class Sightings {
  readonly #inView = new Map<string, { at: number; missed: number }>()

  /** Takes the texts in one frame, and returns those that have just come into view. */
  arrivals(texts: string[], now: number): string[] {
    const arrived = texts.filter((text) => {
      if (DOOR_REQUEST.test(text)) return false
      const isNew = !this.#inView.has(identityOf(text))
      this.#inView.set(identityOf(text), { at: now, missed: 0 })
      return isNew
    })
    for (const [identity, seen] of this.#inView) {
      if (seen.missed++ >= GONE.frames && now - seen.at >= GONE.ms) this.#inView.delete(identity)
    }
    return arrived
  }
}
