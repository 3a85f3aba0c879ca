import type { JWK } from 'jose'
import { z } from 'zod'
import type { Clock } from '../../shared/base/clock.ts'
import type { PassFacts } from '../../shared/codes/code-header.ts'
import { tierTag } from '../../shared/codes/tier-tag.ts'
import { STUB_CLAIM } from '../../shared/codes/rotating-code.ts'
import { familyOf } from '../../shared/credentials/formats.ts'
import { PASS_VCT_PREFIX } from '../../shared/passes/passes.ts'
import type { DcqlQuery } from '../../shared/verifier/dcql.ts'
import type { JsonObject } from '../base/json.ts'
import { SD_JWT_VC } from '../credentials/sd-jwt/issue.ts'
import { subjectClaims } from '../credentials/w3c/document.ts'
import type { Events } from '../events/events.ts'
import { ListedEvents } from '../events/listed-events.ts'
import type { Offers } from '../issuer/offers.ts'
import type { CredentialContent, CredentialSource } from '../issuer/source.ts'
import { SAMPLE_ID } from '../store/records.ts'
import { type Criteria, dcqlCriteria } from '../verifier/criteria.ts'

import type { CodeSignatures } from './code-signatures.ts'
import { describeExtraClaims, eventClaims, fieldClaims } from './extra-claims.ts'
import { factsOf, type GuestList } from './guest-list.ts'
import { holderDigest } from './holder-digest.ts'
import type { PassExtras } from './pass-extras.ts'
import { type PassStates, statusSubject } from './pass-states.ts'
import { makeStub } from './rotating-code.ts'

export function passConfigurationId(eventId: string): string {
  return `pass-${eventId}`
}

/** Asks for what the screen shows, and no more. */
export function passQuery(...eventIds: string[]): DcqlQuery {
  return {
    credentials: [
      {
        id: 'pass',
        format: SD_JWT_VC,
        meta: { vct_values: eventIds.map((id) => PASS_VCT_PREFIX + id) },
        claims: ['name', 'tier'].map((id) => ({ id, path: [id] })),
        claim_sets: [['name', 'tier'], ['name']],
      },
    ],
  }
}

/** Returns undefined if the credential does not call itself a pass. */
export function eventOfPass({ vct, type }: JsonObject): string | undefined {
  const named = [vct ?? type].flat().find((one) => typeof one === 'string' && one.startsWith(PASS_VCT_PREFIX))
  return named === undefined ? undefined : String(named).slice(PASS_VCT_PREFIX.length)
}

/** Unlike `passQuery`, it is also met by a pass in the format of draft 11. */
export function passCriteria(...eventIds: string[]): Criteria {
  return {
    ...dcqlCriteria(passQuery(...eventIds)),
    meets: (id, { claims }) =>
      id === 'pass' &&
      eventIds.includes(eventOfPass(claims) ?? '') &&
      subjectClaims(claims).name !== undefined,
  }
}

const PassClaims = z.object({ sub: z.string(), generation: z.number().int(), tier: z.string().optional() })

/** Returns undefined if the credential is not a pass. */
export function factsInCredential(claims: JsonObject): PassFacts | undefined {
  const subject = subjectClaims(claims)
  const pass = PassClaims.safeParse({ sub: subject.pass, ...subject }).data
  const eventId = eventOfPass(claims)
  if (!pass || !eventId) return undefined
  return { eventId, passId: pass.sub, generation: pass.generation, tierTag: tierTag(pass.tier) }
}

interface Parts {
  clock: Clock
  offers: Offers
  events: Events
  guestList: GuestList
  passExtras: PassExtras
  passStates: PassStates
  codeSignatures: CodeSignatures
}

export function passCredentials(parts: Parts): CredentialSource {
  const { clock, offers, events, guestList, passExtras, passStates, codeSignatures } = parts
  const listed = new ListedEvents({ clock, events, offers, configurationId: passConfigurationId })

  function content(tenant: string, id: string, holder: JWK, format: string): CredentialContent {
    const pass = guestList.get(tenant, id)
    const { eventId, name, tier } = pass
    const { generation } = passStates.get(tenant, id)
    passStates.bindToWallet(tenant, { id, generation, holder: holderDigest(id, holder) })
    const type = PASS_VCT_PREFIX + eventId
    const isSdJwt = familyOf(format) === 'sd-jwt'
    const event = events.find(tenant, eventId)
    // Any other format would show its fields to every door.
    const shown = isSdJwt && event ? passExtras.shownAt(event, id, 'claim') : undefined
    const fields = shown && fieldClaims(shown)
    const disclosable = { name, ...(tier && { tier }), ...eventClaims(event), ...(fields && { fields }) }
    return {
      // For wallets of draft 11, which has no SD-JWT.
      format: isSdJwt ? format : 'jwt_vc_json',
      kind: { vct: type, credential_definition: { type: [type] } },
      claims: {
        [isSdJwt ? 'sub' : 'pass']: id,
        generation,
        ...disclosable,
        [STUB_CLAIM]: makeStub(codeSignatures, tenant, factsOf(pass, generation), holder),
      },
      disclosureFrame: {
        _sd: Object.keys(disclosable),
        ...(fields && { fields: { _sd: Object.keys(fields) } }),
      },
      status: { subject: statusSubject(id, generation), mustSuspend: true },
    }
  }

  return {
    offerable: (tenant, granted) =>
      [...listed.list(tenant, granted), events.find(tenant, SAMPLE_ID) ?? []].flat().map((event) => ({
        id: passConfigurationId(event.id),
        format: SD_JWT_VC,
        scope: passConfigurationId(event.id),
        keyBinding: true,
        description: {
          vct: PASS_VCT_PREFIX + event.id,
          credential_metadata: {
            display: [{ name: event.name }],
            claims: [
              { path: ['name'], display: [{ name: 'Name' }] },
              { path: ['tier'], display: [{ name: 'Tier' }] },
              ...describeExtraClaims(event),
            ],
          },
        },
      })),

    shape: () => ({ copies: 1, keyBinding: true }),

    refusal({ tenant, subject }) {
      const { status } = passStates.get(tenant, subject)
      return status === 'valid' ? undefined : `This pass is ${status}. Please ask at the desk.`
    },

    draft: ({ tenant, subject }) => ({
      content: (holder = {}, format = SD_JWT_VC) => content(tenant, subject, holder, format),
    }),
  }
}
