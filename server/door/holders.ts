import { hash } from 'node:crypto'
import { MINUTE } from '../../shared/base/clock.ts'
import { VENUE_ISSUER } from '../../shared/credentials/trust.ts'
import { isAgeDoor } from '../../shared/door/age-query.ts'
import type { AgeClaim } from '../../shared/door/age.ts'
import type { CredentialStatus } from '../../shared/door/credential-status.ts'
import type { Door } from '../../shared/door/doors.ts'
import type { Reason } from '../../shared/door/verdict.ts'
import type { ClaimPath } from '../../shared/verifier/dcql.ts'
import { ID_BYTES, idFromBytes } from '../base/random.ts'
import { subjectClaims } from '../credentials/w3c/document.ts'
import type { GuestList } from '../passes/guest-list.ts'
import { type CredentialStatuses, type ListEntry, worstOf } from '../status/kept/credential-status.ts'
import type { Storage } from '../store/storage.ts'
import { SELF_ISSUED } from '../verifier/key-proof.ts'
import type { GenuineCredential, Presentation } from '../verifier/presentation.ts'
import { select } from '../verifier/query.ts'
import { ageClaimsIn, isId, isOwnCard } from './ids/age-claims.ts'

const MAX_NAME_LENGTH = 200

/** Someone who has met a door's credential query. */
export interface Holder {
  /** Set only if the door names a claim that identifies its guests. */
  id?: string
  name: string
  /** Only for the watch list. It is not stored. */
  email?: string
  tier?: string
  status: CredentialStatus
  /** The entries of other issuers' lists that the status rests on. */
  relied: ListEntry[]
}

interface Read {
  holder?: Holder
  age?: AgeClaim[]
  fault?: Reason
}

interface Parts extends Storage {
  guestList: GuestList
  credentialStatuses: CredentialStatuses
}

type Issued = Pick<GenuineCredential, 'issuerId' | 'claims'>

function textAt({ claims }: Issued, path: ClaimPath): string | undefined {
  const [found] = select(claims, path)
  // The holder of a linked-data credential can put any value into a list of one, and the proof stays good.
  const value: unknown = Array.isArray(found) && found.length === 1 ? found[0] : found
  // A longer number was rounded when it was read, and could be another member's.
  const isExact = typeof value === 'number' && Math.abs(value) <= Number.MAX_SAFE_INTEGER
  return typeof value === 'string' || isExact ? String(value) : undefined
}

function firstText(credentials: GenuineCredential[], ...path: string[]): string | undefined {
  const text = credentials
    .map((one) => textAt({ ...one, claims: subjectClaims(one.claims) }, path))
    .find(Boolean)
  return text?.replace(/\p{Cc}/gu, ' ').slice(0, MAX_NAME_LENGTH)
}

/** A guest gets the same id on every visit. The issuer is part of it, because two issuers may each have a member 7. */
export function guestId({ eventId }: Door, path: ClaimPath, credentials: Issued[]): string | undefined {
  const credential = credentials.find((one) => textAt(one, path))
  if (!credential) return undefined
  const { issuerId, claims } = credential
  // The venue's `iss` changes with its address.
  const identity = [eventId, issuerId, issuerId === VENUE_ISSUER ? '' : claims.iss, textAt(credential, path)]
  return idFromBytes(hash('sha256', JSON.stringify(identity), 'buffer').subarray(0, ID_BYTES))
}

/** Turns the credentials shown at a door with a query into a guest, so that the same rules and log serve it. */
export class Holders {
  readonly #parts: Parts

  constructor(parts: Parts) {
    this.#parts = parts
  }

  /** Call before `read`, which must not wait. */
  async prepare(tenant: string, { credentials }: Presentation): Promise<void> {
    const { credentialStatuses } = this.#parts
    for (const credential of credentials) await credentialStatuses.prepare(tenant, credential)
    // Issuers of IDs have more lists than can be named beforehand, so a guest waits a moment for one that is new here.
    const unheard = credentials.filter(
      (one) => isId(one) && credentialStatuses.read(tenant, one, Infinity).status === 'unknown',
    )
    if (unheard.length > 0) await credentialStatuses.confirm(tenant, unheard)
  }

  /** The holder of an ID has no name and relies on no list's entry, since either would be kept and tell who came. */
  readIds(tenant: string, door: Door, { credentials, fault }: Presentation): Read {
    if (fault) return { fault: fault.reason }
    if (credentials.some((one) => isOwnCard(one, door.acceptedIssuers))) return { fault: 'untrusted_issuer' }
    const statuses = credentials.map(
      (one) => this.#parts.credentialStatuses.read(tenant, one, door.maxListAgeMinutes * MINUTE).status,
    )
    return {
      holder: { name: '', status: worstOf(statuses), relied: [] },
      age: credentials.flatMap(ageClaimsIn),
    }
  }

  read(tenant: string, door: Door, presentation: Presentation): Read {
    if (isAgeDoor(door)) return this.readIds(tenant, door, presentation)
    const { credentialStatuses } = this.#parts
    const { credentials, fault } = presentation
    // The door may have asked for an ID when the guest scanned its code.
    if (credentials.some(isId)) return { fault: 'query_not_met' }
    if (credentials.some((credential) => credentialStatuses.imitatesPass(tenant, credential)))
      return { fault: 'untrusted_issuer' }
    if (fault) return { fault: fault.reason }
    if (credentials.some(({ issuerId }) => issuerId === SELF_ISSUED)) {
      // The setting may have changed while the guest answered.
      if (!door.drafts.acceptKeyAlone) return { fault: 'query_not_met' }
      return { holder: { id: guestId(door, ['sub'], credentials), name: '', status: 'valid', relied: [] } }
    }
    const id = door.identifyBy ? guestId(door, door.identifyBy, credentials) : undefined
    if (door.identifyBy && !id) return { fault: 'query_not_met' }
    const statuses = credentials.map((credential) =>
      credentialStatuses.read(tenant, credential, door.maxListAgeMinutes * MINUTE),
    )
    const fullName = [firstText(credentials, 'given_name'), firstText(credentials, 'family_name')]
      .filter(Boolean)
      .join(' ')
    const holder = {
      id,
      name: firstText(credentials, 'name') ?? fullName,
      email: firstText(credentials, 'email'),
      tier: firstText(credentials, 'tier'),
      status: worstOf(statuses.map(({ status }) => status)),
      relied: statuses.flatMap(({ entries }) => entries),
    }
    return { holder }
  }

  /** Puts an identified holder on the guest list, where staff can find, note, hold and erase them. */
  enlist(tenant: string, { eventId }: Door, { id, name, tier }: Holder): void {
    const { guestList, journal, clock } = this.#parts
    if (!id || journal.isErased(id)) return
    const listed = guestList.find(tenant, id)
    if (listed && listed.tier === tier && (listed.name === name || !name)) return
    guestList.save(tenant, {
      id,
      eventId,
      issuedAt: clock(),
      barcodeGeneration: 0,
      ...listed,
      name,
      tier,
      enlisted: true,
    })
  }
}
