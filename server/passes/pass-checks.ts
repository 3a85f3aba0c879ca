import { vctsOf } from '../credentials/sd-jwt/types.ts'
import type { Events } from '../events/events.ts'
import type { PassChecks } from '../status/kept/credential-status.ts'
import { eventOfPass, factsInCredential } from './pass-credential.ts'
import type { PassStates } from './pass-states.ts'

export function passChecks({ events, passStates }: { events: Events; passStates: PassStates }): PassChecks {
  return {
    isPassType: (tenant, claims) =>
      [claims, ...vctsOf(claims).map((vct) => ({ vct }))].some((kind) =>
        events.find(tenant, eventOfPass(kind) ?? ''),
      ),

    statusOf(tenant, claims) {
      const facts = factsInCredential(claims)
      if (!facts) return undefined
      const { status, generation } = passStates.get(tenant, facts.passId)
      return facts.generation < generation ? 'revoked' : status
    },
  }
}
