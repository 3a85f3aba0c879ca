import { ROTATING_CODE } from '../../../../shared/codes/codes.ts'

/** A code in one picture. */
export interface Sighting {
  text: string
  /** How far it is from the middle, as a share of the picture's shorter side. */
  offCentre: number
  /** False beside the middle, and for a format that is easily misread. */
  isSure: boolean
}

/** A code has left once it was missed for this long and this often. A blurred moment is not leaving. */
export const GONE = { ms: 2000, frames: 8 }
/** A rotating code's first characters name its pass, and stay as the rest changes. */
const STEADY_LENGTH = 45
/** The kiosk's own QR code, as a phone's glass or another kiosk shows it to the camera. */
const DOOR_REQUEST = /[?&#]request_uri=/

const identityOf = (text: string): string =>
  text.startsWith(ROTATING_CODE.prefix) ? text.slice(0, STEADY_LENGTH) : text

/** A door passes over other doors' codes, which are what a wallet looks for. */
export type Seeker = 'door' | 'wallet'

/** The codes that could be meant, the most central first. */
export const byAim = (found: Sighting[], seeker: Seeker = 'door'): Sighting[] =>
  found
    .filter(({ text }) => seeker === 'wallet' || !DOOR_REQUEST.test(text))
    .sort((a, b) => a.offCentre - b.offCentre)

interface InView {
  at: number
  missed: number
  isScanned?: boolean
  /** The more central code that it was last seen with, and the farthest out that it has been. */
  beside?: { identity: string; offCentre: number }
}

/** Makes one scan of the central code, however long it stays in view. */
export class Sightings {
  readonly #inView = new Map<string, InView>()
  readonly #seeker: Seeker

  constructor(seeker: Seeker = 'door') {
    this.#seeker = seeker
  }

  /** Takes the codes in one frame, and returns the text of one that is to be scanned now. */
  arrival(found: Sighting[], now: number): string | undefined {
    const [central, ...others] = byAim(found, this.#seeker)
    const arrived = central && this.#arrives(central, now) ? central.text : undefined
    for (const { text, offCentre } of others) {
      const identity = identityOf(central?.text ?? text)
      if (identityOf(text) === identity) continue
      const seen = this.#see(text, now)
      seen.beside = { identity, offCentre: Math.max(offCentre, seen.beside?.offCentre ?? 0) }
    }
    for (const [identity, seen] of this.#inView) {
      if (seen.missed++ >= GONE.frames && now - seen.at >= GONE.ms) this.#inView.delete(identity)
    }
    return arrived
  }

  #arrives({ text, offCentre, isSure }: Sighting, now: number): boolean {
    const wasSeen = this.#inView.has(identityOf(text))
    const seen = this.#see(text, now)
    if (seen.isScanned || !(isSure || wasSeen)) return false
    // A frame that misses the central code must not scan its neighbour. Turning to the neighbour does.
    const { beside } = seen
    if (beside && this.#inView.has(beside.identity) && offCentre > beside.offCentre * 0.6) return false
    seen.isScanned = true
    return true
  }

  #see(text: string, at: number): InView {
    const seen = { ...this.#inView.get(identityOf(text)), at, missed: 0 }
    this.#inView.set(identityOf(text), seen)
    return seen
  }
}
