import { MAX_JOURNAL_FILE_BYTES } from '../../../shared/fleet/journal-file.ts'
import type { Scope } from '../../base/http.ts'
import { serve } from '../../base/serve.ts'
import { sendJournalFile } from './download.ts'
import type { ImportParts } from './import.ts'
import { refusal } from './refusals.ts'
import type { Uploads } from './uploads.ts'

export async function journalFileRoutes(
  scope: Scope,
  parts: ImportParts & { uploads: Uploads },
): Promise<void> {
  const { fleet, uploads, joinByFile } = parts

  serve(scope, 'GET /v1/venue/journal', ({ query }, reply) => {
    if (fleet.syncStatus === 'removed') throw refusal('kiosk_removed')
    if (fleet.syncStatus === 'single') throw refusal('no_other_kiosk')
    return sendJournalFile(reply, parts, { full: query.full === 'true' })
  })

  serve(scope, 'POST /v1/venue/join-request', () => joinByFile.request())

  serve(scope, 'POST /v1/venue/join-answer', ({ body }, reply) =>
    sendJournalFile(reply, parts, { full: true, welcome: joinByFile.welcome(body.request, body.code) }),
  )

  await scope.register(async (upload: Scope) => {
    // Whatever type a client names, the bytes say what the file is.
    upload.removeAllContentTypeParsers()
    upload.addContentTypeParser('*', (_request, _body, done) => done(null))
    serve(upload, 'POST /v1/venue/journal', async ({ headers, raw }) => {
      if (fleet.syncStatus === 'removed') throw refusal('kiosk_removed')
      if (Number(headers['content-length']) > MAX_JOURNAL_FILE_BYTES) throw refusal('file_too_large')
      const { importFile } = await import('./import.ts')
      return uploads.during(raw, (path) => importFile(parts, path))
    })
  })
}
