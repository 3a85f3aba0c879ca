import multipart from '@fastify/multipart'
import { z } from 'zod'
import { type PublicUrl, type Scope, TenantIdParams, tenantUrl } from '../../base/http.ts'
import type { Offer } from '../../issuer/offers.ts'
import { readAnswer } from './answer.ts'
import type { Parts, TalaoOffers } from './offers.ts'

const PATH = '/talao/offers'
const tags = ['Wallets: issuance']
const LARGEST_FIELD = 128 * 1024

const Body = z.looseObject({
  id: z.string().nullish(),
  subject_id: z.string().optional().describe("The holder's did:key or did:jwk"),
  presentation: z.unknown().optional().describe('DIDAuth, a presentation, or a JSON array of presentations'),
})

export function offerUrl(publicUrl: PublicUrl, { tenant, code }: Offer): string {
  return `${tenantUrl(publicUrl, tenant)}${PATH}/${code}`
}

export async function talaoRoutes(scope: Scope, parts: Parts): Promise<void> {
  const offers = async (): Promise<TalaoOffers> => new (await import('./offers.ts')).TalaoOffers(parts)

  await scope.register(multipart, {
    attachFieldsToBody: 'keyValues',
    limits: { files: 0, parts: 16, fieldSize: LARGEST_FIELD },
  })

  scope.get(
    `/:tenant${PATH}/:id`,
    {
      schema: { params: TenantIdParams, tags, summary: "Talao's CredentialOffer; reading does not spend it" },
    },
    async ({ params }) => (await offers()).describe(params.tenant, params.id),
  )

  scope.post(
    `/:tenant${PATH}/:id`,
    { schema: { params: TenantIdParams, body: Body, tags, summary: "Take Talao's CredentialOffer" } },
    async ({ params, body }) => (await offers()).take(params.tenant, params.id, readAnswer(body)),
  )
}
