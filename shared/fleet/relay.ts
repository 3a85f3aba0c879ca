/** Where a web wallet learns, from its own origin, which addresses are its venue's. */
export const VENUE_ADDRESSES_PATH = '/venue-addresses'

export interface VenueAddresses {
  kiosks: string[]
}

/** `/k/KIOSK/…`, or with a well-known name put before it. */
const RELAYED = /^(\/\.well-known\/[^/?]+)?\/k\/([\w-]+)(\/.*)$/

export function relayedBase(relayUrl: string, kiosk: string): string {
  return `${relayUrl}/k/${kiosk}`
}

/** The kiosk that a path at the relay is for, and what that kiosk calls the path. */
export function readRelayedPath(path: string): { kiosk: string; path: string } | undefined {
  const [, wellKnown = '', kiosk, rest] = RELAYED.exec(path) ?? []
  return kiosk && rest ? { kiosk, path: wellKnown + rest } : undefined
}

export interface RelayView {
  relay?: { id: string; url: string; isSelf: boolean }
  publicUrl: string
  /** This kiosk's `--public-url` outranks the relay. */
  keepsOwnUrl: boolean
  wallet: {
    origin: string
    /** Whose public URL it is while there is no relay. */
    kiosk: string
    choices: { id: string; name: string; url: string }[]
    /** The wallet is on https and this kiosk is not, so browsers will not let it call here. */
    isBlocked: boolean
  }
}

export interface RelayCheck {
  linked: boolean
  /** A request by the relay came back to this very kiosk. */
  comesBack: boolean
  https: boolean
  /** The relay's own sign-in is shut at its public address. */
  staffClosed: boolean
}
