import { z } from 'zod'
import type { JoinRequest } from '../../../shared/fleet/journal-file.ts'
import { hmac, sameSecret, sha256 } from '../../base/digest.ts'
import { parseJson } from '../../base/json.ts'
import { newId } from '../../base/random.ts'
import { LocalSetting } from '../../store/local-setting.ts'
import type { Store } from '../../store/store.ts'
import type { Fleet } from '../fleet.ts'
import { Introduction } from '../joining.ts'
import { refusal } from './refusals.ts'

const TITLE = 'gatehouse-join-request'
const KEPT_REQUESTS = 10

export const Welcome = z.object({ code: z.string(), introduction: Introduction })
export type Welcome = z.infer<typeof Welcome>

/** Codes are read off a screen, and have no 0, 1 or 8. */
function asMade(typed: string): string {
  return typed
    .toLowerCase()
    .replace(/[\s-]/g, '')
    .replaceAll('0', 'o')
    .replaceAll('1', 'l')
    .replaceAll('8', 'b')
}

/**
 * Joining with no network: a request goes to a member, whose answer is a full export. A code that a person carries,
 * and the stick does not, ties both files to the two kiosks.
 */
export class JoinByFile {
  readonly #fleet: Fleet
  readonly #store: Store
  readonly #codeDigests: LocalSetting<string[]>

  constructor({ fleet, store }: { fleet: Fleet; store: Store }) {
    this.#fleet = fleet
    this.#store = store
    this.#codeDigests = new LocalSetting(store, 'join-requests')
  }

  request(): JoinRequest {
    if (this.#fleet.members.find(this.#fleet.identity.id)) throw refusal('already_in_venue')
    const code = newId()
    this.#codeDigests.set([...(this.#codeDigests.get() ?? []), sha256(code)].slice(-KEPT_REQUESTS))
    const body = Buffer.from(JSON.stringify(this.#fleet.joining.introduction())).toString('base64url')
    return {
      code: code.toUpperCase().replace(/.{4}(?!$)/g, '$&-'),
      request: `${TITLE} ${body} ${hmac(code, body)}\n`,
    }
  }

  /** Makes the asking kiosk a member. Asked again, it only answers again. */
  welcome(request: string, typed: string): Welcome {
    const { members, joining, syncStatus } = this.#fleet
    if (syncStatus === 'removed') throw refusal('kiosk_removed')
    joining.refuseIfReturning()
    const [title, body = '', seal = ''] = request.trim().split(/\s+/)
    const other = Introduction.safeParse(parseJson(Buffer.from(body, 'base64url').toString())).data
    if (title !== TITLE || !other) throw refusal('not_a_join_request')
    const code = asMade(typed)
    if (!sameSecret(seal, hmac(code, body))) throw refusal('wrong_join_code')
    const known = members.find(other.keys.id)
    if (known?.removal) throw refusal('maker_removed')
    if (other.keys.id === this.#fleet.identity.id) throw refusal('own_join_request')
    if (known?.signingKey !== other.keys.signingKey) joining.admitByFile(other, true)
    return { code, introduction: joining.introduction() }
  }

  /** Makes this kiosk a member, given the answer to its request in a file that was signed with `signingKey`. */
  accept(signingKey: string, welcome?: Welcome): void {
    const isAsked = welcome && this.#codeDigests.get()?.includes(sha256(welcome.code))
    if (!isAsked || welcome.introduction.keys.signingKey !== signingKey) throw refusal('no_other_kiosk')
    this.#store.transaction(() => {
      this.#fleet.joining.admitByFile(welcome.introduction, false)
      this.#codeDigests.set([])
    })
  }
}
