import type { FastifyReply } from 'fastify'
import { MAIN_TENANT, type Tenants } from '../../access/tenants.ts'
import { ApiError } from '../../base/errors.ts'
import { translator } from '../catalogue.ts'

export function refuseDeadLink(reply: FastifyReply, tenants: Tenants): FastifyReply {
  // The tenant of a dead link is unknown, so the default tenant's language is used.
  const text = translator(tenants.get(MAIN_TENANT).language)('letter_link_dead')
  // A guest's browser would show an error's JSON.
  if (reply.request.headers.accept?.includes('text/html'))
    return reply.code(404).type('text/plain; charset=utf-8').send(text)
  throw new ApiError(404, 'link_expired', text)
}
