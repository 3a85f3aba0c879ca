import multipart from '@fastify/multipart'
import { type PublicUrl, type Scope, tenantUrl } from '../../base/http.ts'
import { serve } from '../../base/serve.ts'
import type { Offer } from '../../issuer/offers.ts'
import { readAnswer } from './answer.ts'
import type { Parts, TalaoOffers } from './offers.ts'

const MAX_FIELD_BYTES = 128 * 1024

export function offerUrl(publicUrl: PublicUrl, { tenant, code }: Offer): string {
  return `${tenantUrl(publicUrl, tenant)}/talao/offers/${code}`
}

export async function talaoRoutes(scope: Scope, parts: Parts): Promise<void> {
  const offers = async (): Promise<TalaoOffers> => new (await import('./offers.ts')).TalaoOffers(parts)

  await scope.register(multipart, {
    attachFieldsToBody: 'keyValues',
    limits: { files: 0, parts: 16, fieldSize: MAX_FIELD_BYTES },
  })

  serve(scope, 'GET /:tenant/talao/offers/:id', async ({ params }) =>
    (await offers()).describe(params.tenant, params.id),
  )

  serve(scope, 'POST /:tenant/talao/offers/:id', async ({ params, body }) =>
    (await offers()).take(params.tenant, params.id, readAnswer(body)),
  )
}
