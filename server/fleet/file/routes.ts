import { Readable } from 'node:stream'
import { z } from 'zod'
import { MAX_JOURNAL_FILE_BYTES } from '../../../shared/journal-file.ts'
import { toIso } from '../../base/clock.ts'
import type { Scope } from '../../base/http.ts'
import type { ImportParts } from './import.ts'
import { refusal } from './refusals.ts'
import type { Uploads } from './uploads.ts'

const tags = ['Kiosks']
const admin = { needs: 'venue:manage', machineWide: true } as const

export function journalFileRoutes(scope: Scope, parts: ImportParts & { uploads: Uploads }): void {
  const { fleet, clock, uploads } = parts
  // Whatever type a client names, the bytes say what the file is.
  scope.removeAllContentTypeParsers()
  scope.addContentTypeParser('*', (_request, _body, done) => done(null))

  function requireVenue(): void {
    if (fleet.standing === 'removed') throw refusal('kiosk_removed')
    if (fleet.standing === 'single') throw refusal('no_other_kiosk')
  }

  scope.get(
    '/v1/venue/journal',
    {
      config: { ...admin, audit: 'kiosk.exported' },
      schema: {
        querystring: z.object({ full: z.enum(['true', 'false']).optional() }),
        tags,
        summary: "Export the venue's changes as a file for its other kiosks",
      },
    },
    async ({ query }, reply) => {
      requireVenue()
      const { journalFile } = await import('./export.ts')
      const kiosk = fleet.directory.nameOf(fleet.identity.id).replace(/\W+/g, '-').slice(0, 40)
      const time = toIso(clock()).slice(0, 16).replace(/[T:]/g, '-')
      return reply
        .type('application/octet-stream')
        .header('cache-control', 'no-store')
        .header('content-disposition', `attachment; filename="${time}-${kiosk}.gatehouse"`)
        .send(Readable.from(journalFile(fleet, clock, query.full === 'true'), { objectMode: false }))
    },
  )

  scope.post(
    '/v1/venue/journal',
    {
      config: { ...admin, audit: 'kiosk.imported' },
      schema: { tags, summary: "Import another kiosk's file, sent as its own bytes" },
    },
    async ({ headers, raw }) => {
      requireVenue()
      if (Number(headers['content-length']) > MAX_JOURNAL_FILE_BYTES) throw refusal('file_too_large')
      const { importFile } = await import('./import.ts')
      return uploads.during(raw, (path) => importFile(parts, path))
    },
  )
}
