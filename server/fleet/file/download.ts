import { Readable } from 'node:stream'
import type { FastifyReply } from 'fastify'
import { type Clock, toIso } from '../../../shared/base/clock.ts'
import type { Fleet } from '../fleet.ts'
import type { ExportOptions } from './export.ts'

export async function sendJournalFile(
  reply: FastifyReply,
  { fleet, clock }: { fleet: Fleet; clock: Clock },
  options: ExportOptions,
): Promise<FastifyReply> {
  const { journalFile } = await import('./export.ts')
  const kiosk = fleet.directory.nameOf(fleet.identity.id).replace(/\W+/g, '-').slice(0, 40)
  const time = toIso(clock()).slice(0, 16).replace(/[T:]/g, '-')
  return reply
    .type('application/octet-stream')
    .header('cache-control', 'no-store')
    .header('content-disposition', `attachment; filename="${time}-${kiosk}.gatehouse"`)
    .send(Readable.from(journalFile(fleet, clock, options), { objectMode: false }))
}
