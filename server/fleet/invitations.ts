import { z } from 'zod'
import { type Clock, MINUTE, toIso } from '../../shared/base/clock.ts'
import { type Invitation, INVITATION_PREFIX as PREFIX, KioskAddress } from '../../shared/fleet/fleet.ts'
import { sha256 } from '../base/digest.ts'
import { ApiError } from '../base/errors.ts'
import { parseJson } from '../base/json.ts'
import { newSecret } from '../base/random.ts'
import { LocalSetting } from '../store/local-setting.ts'
import type { Storage } from '../store/storage.ts'

const LIFETIME = 30 * MINUTE
const MAX_OPEN = 100

/** Where the inviting kiosk is, a digest of its key, and the secret. */
const Contents = z.tuple([z.array(KioskAddress).min(1).max(8), z.string(), z.string()])

interface Kept {
  digest: string
  expiresAt: number
  /** The key of the kiosk that used it, which may ask again if it lost the answer. */
  usedBy?: string
}

export function readInvitation(text: string): { addresses: string[]; keyDigest: string; secret: string } {
  // Mail and chat programs break long lines.
  const [, encoded = ''] = text.replace(/\s/g, '').split(PREFIX)
  const contents = Contents.safeParse(parseJson(Buffer.from(encoded, 'base64url').toString())).data
  if (!contents)
    throw new ApiError(
      400,
      'invalid_invitation',
      `This is not a whole invitation. One begins with "${PREFIX}".`,
    )
  const [addresses, keyDigest, secret] = contents
  return { addresses, keyDigest, secret }
}

/** The invitations that this kiosk has made. Each works once, and only at this kiosk. */
export class Invitations {
  readonly #clock: Clock
  readonly #kept: LocalSetting<Kept[]>

  constructor({ store, clock }: Storage) {
    this.#clock = clock
    this.#kept = new LocalSetting(store, 'invitations')
  }

  make(addresses: string[], signingKey: string): Invitation {
    const secret = newSecret()
    const expiresAt = this.#clock() + LIFETIME
    this.#kept.set([...this.#live(), { digest: sha256(secret), expiresAt }].slice(-MAX_OPEN))
    const invitation =
      PREFIX + Buffer.from(JSON.stringify([addresses, sha256(signingKey), secret])).toString('base64url')
    return { invitation, expiresAt: toIso(expiresAt), addresses }
  }

  spend(secret: string, signingKey: string): void {
    const live = this.#live()
    const invitation = live.find(({ digest }) => digest === sha256(secret))
    if (!invitation)
      throw new ApiError(403, 'invitation_expired', 'This invitation has expired. Make a new one.')
    if ((invitation.usedBy ??= signingKey) !== signingKey)
      throw new ApiError(403, 'invitation_used', 'This invitation has been used. Make a new one.')
    this.#kept.set(live)
  }

  prune(): void {
    const live = this.#live()
    if (live.length < (this.#kept.get()?.length ?? 0)) this.#kept.set(live)
  }

  #live(): Kept[] {
    return (this.#kept.get() ?? []).filter(({ expiresAt }) => this.#clock() < expiresAt)
  }
}
