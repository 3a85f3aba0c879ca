import { z } from 'zod'
import { MAX_JOIN_REQUEST_BYTES, MAX_JOURNAL_FILE_BYTES } from '../../../shared/fleet/journal-file.ts'
import type { Scope } from '../../base/http.ts'
import { sendJournalFile } from './download.ts'
import type { ImportParts } from './import.ts'
import { refusal } from './refusals.ts'
import type { Uploads } from './uploads.ts'

const tags = ['Kiosks']
const admin = { needs: 'venue:manage', machineWide: true } as const

export async function journalFileRoutes(
  scope: Scope,
  parts: ImportParts & { uploads: Uploads },
): Promise<void> {
  const { fleet, uploads, joinByFile } = parts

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
    ({ query }, reply) => {
      if (fleet.standing === 'removed') throw refusal('kiosk_removed')
      if (fleet.standing === 'single') throw refusal('no_other_kiosk')
      return sendJournalFile(reply, parts, { full: query.full === 'true' })
    },
  )

  scope.post(
    '/v1/venue/join-request',
    { config: { ...admin, audit: false }, schema: { tags, summary: 'Ask to join a venue with no network' } },
    () => joinByFile.request(),
  )

  scope.post(
    '/v1/venue/join-answer',
    {
      config: { ...admin, audit: 'kiosk.invited' },
      schema: {
        body: z.object({ request: z.string().max(MAX_JOIN_REQUEST_BYTES), code: z.string().max(100) }),
        tags,
        summary: 'Let in the kiosk that made a request, and get the file for it to import',
      },
    },
    ({ body }, reply) =>
      sendJournalFile(reply, parts, { full: true, welcome: joinByFile.welcome(body.request, body.code) }),
  )

  await scope.register(async (upload: Scope) => {
    // Whatever type a client names, the bytes say what the file is.
    upload.removeAllContentTypeParsers()
    upload.addContentTypeParser('*', (_request, _body, done) => done(null))
    upload.post(
      '/v1/venue/journal',
      {
        config: { ...admin, audit: 'kiosk.imported' },
        schema: { tags, summary: "Import another kiosk's file, sent as its own bytes" },
      },
      async ({ headers, raw }) => {
        if (fleet.standing === 'removed') throw refusal('kiosk_removed')
        if (Number(headers['content-length']) > MAX_JOURNAL_FILE_BYTES) throw refusal('file_too_large')
        const { importFile } = await import('./import.ts')
        return uploads.during(raw, (path) => importFile(parts, path))
      },
    )
  })
}
