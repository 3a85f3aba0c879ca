import { z } from 'zod'
import { SECOND } from '../../shared/base/clock.ts'
import type { Invitation } from '../../shared/fleet/fleet.ts'
import { sha256 } from '../base/digest.ts'
import { ApiError } from '../base/errors.ts'
import { ID_PATTERN } from '../base/random.ts'
import { LocalSetting } from '../store/local-setting.ts'
import { namedRecords, saveAgain } from '../store/records.ts'
import type { Storage } from '../store/storage.ts'
import type { Directory } from './directory.ts'
import { type FormerSelf, type Identity, keyFromText } from './identity.ts'
import type { Inheritance } from './inheritance.ts'
import { Invitations, readInvitation } from './invitations.ts'
import type { Dialler } from './links/dialler.ts'
import type { Link } from './links/link.ts'
import type { Links } from './links/links.ts'
import type { Switchboard } from './links/switchboard.ts'
import type { Members } from './members.ts'
import type { Replication } from './replication.ts'

export const JOIN = 'join'

const TIMEOUT = 5 * SECOND

const Key = z.string().max(200)
export const Introduction = z.object({
  keys: z.object({ id: z.string().regex(ID_PATTERN), signingKey: Key, boxKey: Key }),
  hasVenue: z.boolean(),
  /** The settings that the other kiosk may have too. `hlc` is the time of the sender's latest change. */
  settings: z.array(z.object({ tenant: z.string(), kind: z.string(), id: z.string() })),
  hlc: z.number().int(),
  host: z.string().optional(),
  /** The members that it knows, and those that it is in contact with. Older versions tell neither. */
  members: z.array(z.string()).optional(),
  inContact: z.array(z.string()).optional(),
})
export type Introduction = z.infer<typeof Introduction>
const Request = Introduction.extend({ secret: z.string() })

interface Parts extends Storage {
  identity: Identity
  former: FormerSelf[]
  members: Members
  directory: Directory
  links: Links
  switchboard: Switchboard
  dialler: Dialler
  replication: Replication
  inheritance: Inheritance
  reaches: (kiosk: string) => boolean
  /** Whether that kiosk is connected, and names this one among its members. */
  isCountedBy: (kiosk: string) => boolean
  addresses: () => { shared: string[]; local: string }
}

/**
 * Makes two kiosks members of one venue. Each keeps what it had. Where both have a setting, that of the kiosk that is
 * already in a venue stays, or else the inviting one's. So a relay, which cannot dial in, is added by its own invitation.
 */
export class Joining {
  /** While a join is under way, its link must not be tidied away. */
  isJoining = false
  readonly #parts: Parts
  readonly #invitations: Invitations
  /** The key digest of a kiosk that has let this one in, until all that it had is here. */
  readonly #unfinished: LocalSetting<string | null>

  constructor(parts: Parts) {
    this.#parts = parts
    this.#invitations = new Invitations(parts)
    this.#unfinished = new LocalSetting(parts.store, 'unfinished-join')
  }

  /** A caller who is no member may only ask to join. */
  hearStranger(link: Link, type: string, body: unknown): unknown {
    return type === JOIN ? this.#welcome(link, body) : undefined
  }

  async invite(): Promise<Invitation> {
    const { identity, addresses, switchboard } = this.#parts
    this.refuseIfReturning()
    await switchboard.prepare()
    const { shared, local } = addresses()
    return this.#invitations.make([...new Set([...shared, local])], identity.publicKeys().signingKey)
  }

  refuseIfReturning(): void {
    if (this.#parts.members.isReturning)
      throw new ApiError(
        409,
        'kiosk_restored',
        'This computer was restored. It must join its venue again first.',
      )
  }

  /** Resolves, to the inviting kiosk's id, once this kiosk has all that the other had. */
  async join(text: string, { keepsVenue = false } = {}): Promise<string> {
    if (this.isJoining) throw new ApiError(409, 'already_joining', 'This computer is joining a venue now.')
    this.isJoining = true
    try {
      return await this.#join(readInvitation(text), keepsVenue)
    } finally {
      this.isJoining = false
    }
  }

  /** Answers a member that asks to join again because it lost the first answer. */
  welcomeAgain(from: string, body: unknown): Introduction {
    this.#invitations.spend(Request.parse(body).secret, this.#parts.members.find(from)?.signingKey ?? '')
    return this.introduction()
  }

  /** Admits a kiosk whose introduction came in a file. The caller has checked the file. */
  admitByFile(other: Introduction, keepsVenue: boolean): void {
    keyFromText(other.keys.signingKey)
    if (keepsVenue) this.#refuseOtherVenue(other)
    this.#parts.store.transaction(() => this.#admit(other.keys.signingKey, other, keepsVenue))
  }

  async #join(
    { addresses, keyDigest, secret }: ReturnType<typeof readInvitation>,
    keepsVenue: boolean,
  ): Promise<string> {
    const { identity, members, directory, switchboard, dialler, links, replication } = this.#parts
    const own = this.introduction()
    // A kiosk that adds a relay keeps its settings, even if it has been alone so far.
    own.hasVenue ||= keepsVenue
    // The inviter may be known here without knowing this kiosk: after a restore, or if the kiosk that let this one in
    // was lost before it told the others.
    const known = members.all().find(({ signingKey }) => sha256(signingKey) === keyDigest)
    if (known) own.hasVenue = false
    const unfinished = this.#unfinished.get()
    const resumed = keyDigest === unfinished ? known : undefined
    const isCounted = !!known && [known.id, own.host ?? ''].some(this.#parts.isCountedBy)
    if (sha256(own.keys.signingKey) === keyDigest || (isCounted && !unfinished))
      throw new ApiError(
        409,
        'already_member',
        'This invitation is from this computer, or from one of its venue.',
      )
    if (members.find(identity.id)?.removal) throw removed()
    const found = await switchboard.dial(addresses, (key) => sha256(key) === keyDigest)
    if (!found) {
      const message = `The inviting computer does not answer at ${addresses.join(' or ')}. Is it open to the network?`
      throw new ApiError(502, 'kiosk_unreachable', message)
    }
    const { link, address } = found
    try {
      const id = resumed?.id ?? this.#enter(link, own, await link.ask(JOIN, { ...own, secret }, TIMEOUT))
      directory.lookFor(id, address)
      switchboard.identify(link)
      dialler.keep(id, link)
      await replication.pull({ transport: links, from: id })
      this.#parts.inheritance.takeBackOffices()
      this.#unfinished.set(null)
      return id
    } catch (error) {
      link.close()
      throw error
    }
  }

  /** Two kiosks that know one member are of one venue, though restores have kept them from knowing each other. */
  #refuseOtherVenue({ hasVenue, members: theirs = [] }: Introduction): void {
    const { members } = this.#parts
    if (hasVenue && members.others().length > 0 && !theirs.some((id) => members.find(id)))
      throw new ApiError(
        409,
        'two_venues',
        'Both computers are in a venue with other computers. Two venues cannot be merged.',
      )
  }

  #enter(link: Link, own: Introduction, answer: unknown): string {
    const other = Introduction.parse(answer)
    this.#parts.store.transaction(() => {
      const keepsVenue = own.hasVenue && !other.hasVenue
      this.#admit(link.peerKey, other, keepsVenue)
      this.#unfinished.set(sha256(link.peerKey))
      if (!keepsVenue) this.#parts.directory.presumeHost(other.host ?? other.keys.id)
    })
    return other.keys.id
  }

  #welcome(link: Link, body: unknown): Introduction {
    const { store, switchboard } = this.#parts
    const other = Request.parse(body)
    const own = this.introduction()
    store.transaction(() => {
      this.#invitations.spend(other.secret, link.peerKey)
      this.#refuseOtherVenue(other)
      this.#admit(link.peerKey, other, !other.hasVenue)
    })
    switchboard.identify(link)
    return own
  }

  introduction(): Introduction {
    const { store, journal, identity, members } = this.#parts
    const hasVenue = members.others().length > 0
    const ids = members.all().map(({ id }) => id)
    return {
      keys: identity.publicKeys(),
      hasVenue,
      settings: hasVenue ? [] : namedRecords(store),
      hlc: journal.hlc,
      host: this.#parts.directory.holderOf('host'),
      members: ids,
      inContact: ids.filter(this.#parts.reaches),
    }
  }

  #admit(provenKey: string, other: Introduction, keepsVenue: boolean): void {
    const { journal, identity, members, directory, former, inheritance } = this.#parts
    const { keys, settings, hlc } = other
    keyFromText(keys.boxKey)
    const known = members.find(keys.id)
    const isOther =
      known && known.signingKey !== provenKey && !members.successions.isStandIn(known.id, known.signingKey)
    if (keys.signingKey !== provenKey || keys.id === identity.id || isOther)
      throw new ApiError(
        409,
        'same_kiosk',
        "The two computers have one id: one's data folder is a copy of the other's.",
      )
    if (!members.find(identity.id)) inheritance.enter([keys.id, ...(other.members ?? [])])
    members.add(keys)
    if (former.some(({ id }) => id === keys.id || other.inContact?.includes(id))) inheritance.awaitAnswer()
    if (!keepsVenue) return
    // The latest save wins, and the newcomer's set-up is usually the later. So the venue's are saved again, after it.
    journal.observe(hlc)
    saveAgain(this.#parts, settings)
    if (!directory.holderOf('host')) directory.appoint('host', identity.id)
  }
}

function removed(): ApiError {
  return new ApiError(
    409,
    'kiosk_removed',
    'This computer was removed from its venue. Start it on an empty data folder to join again.',
  )
}
