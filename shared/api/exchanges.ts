import { z } from 'zod'
import { Exchange, EXCHANGE_KINDS } from '../issuer/exchanges.ts'
import { routes } from './route.ts'

/** A caller sees only the sessions of a kind for which it has a role. */
export const ROLES_OF_KIND = {
  issuance: ['issuance:offer', 'issuance:manage'],
  presentation: ['presentation:offer', 'presentation:manage'],
} as const
const needs = [...ROLES_OF_KIND.issuance, ...ROLES_OF_KIND.presentation] as const

export const exchangesApi = routes('Sessions', {
  'GET /session': {
    summary: 'List sessions, newest first',
    description: 'A caller sees only the kinds that it has a role for. A webhook shows only its URL.',
    needs,
    query: z.object({
      kind: z.enum(EXCHANGE_KINDS).optional(),
      limit: z.coerce.number().int().min(1).max(1000).default(500),
      offset: z.coerce.number().int().min(0).default(0),
    }),
    answer: z.array(Exchange),
  },
  'GET /session/:id': { summary: 'Read a session', needs, answer: Exchange },
  'DELETE /session/:id': {
    summary: 'Delete a session, and end its offer or request',
    description: 'What it issued can still be revoked.',
    needs,
    audit: 'exchange.deleted',
    answer: z.object({}),
  },
  'POST /session/:id/expire': {
    summary: "End a session's offer or request at once",
    needs,
    audit: 'exchange.expired',
    answer: Exchange,
  },
})
