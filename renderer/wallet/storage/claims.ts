import type { HolderKey } from '../crypto/holder-key.ts'
import type { Attempt } from '../protocol/oauth/authorization.ts'
import type { Access } from '../protocol/oauth/token.ts'
import { transact } from './database.ts'

/** An offer that is being taken: all that is needed to go on after a sign-in, a dropped connection or a closed tab. */
export interface Claim extends Attempt {
  /** One for each of the offer's credentials. */
  keys: HolderKey[]
  access?: Access
}

/** A claim as version 1 of the database has it. */
interface FirstClaim {
  offer: Record<'id' | 'issuer' | 'configurationId' | 'code' | 'event' | 'venue', string> & {
    endpoints: Record<'token' | 'nonce' | 'credential', string>
  }
  key: HolderKey
  accessToken?: string
}

export async function findClaim(offerId: string): Promise<Claim | undefined> {
  const claim = await transact<Claim | FirstClaim | undefined>('readonly', ({ claims }) =>
    claims.get(offerId),
  )
  return claim && 'key' in claim ? upgraded(claim) : claim
}

export async function findClaimByState(state: string): Promise<Claim | undefined> {
  const all = await transact<Claim[]>('readonly', ({ claims }) => claims.getAll())
  return all.find((claim) => claim.state === state)
}

/** Leaves alone a claim that another tab has started for the same offer. */
export async function startClaim(claim: Claim): Promise<void> {
  await transact('readwrite', ({ claims }) => {
    const count = claims.count(claim.offer.id)
    count.onsuccess = () => count.result === 0 && claims.add(claim)
    return count
  })
}

export async function updateClaim(claim: Claim): Promise<void> {
  await transact('readwrite', ({ claims }) => claims.put(claim))
}

/** Forgets the offer's secrets. */
export async function endClaim({ offer }: Claim): Promise<void> {
  await transact('readwrite', ({ claims }) => claims.delete(offer.id))
}

function upgraded({ offer, key, accessToken }: FirstClaim): Claim {
  const { id, issuer: url, configurationId, code, event, venue, endpoints } = offer
  return {
    offer: {
      id,
      issuer: { url, name: venue, endpoints },
      server: { url, takesDpop: false, endpoints },
      grant: { code },
      credentials: [
        { configurationId, keyBinding: true, isPass: true, description: { name: event, claims: [] } },
      ],
    },
    keys: [key],
    state: '',
    codeVerifier: '',
    access: accessToken ? { accessToken } : undefined,
  }
}
