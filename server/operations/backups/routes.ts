import { open, rm } from 'node:fs/promises'
import type { Scope } from '../../base/http.ts'
import { serve } from '../../base/serve.ts'
import { ARCHIVE_ENDING } from '../../store/snapshots/shelf.ts'
import type { Backups } from './backups.ts'

export function backupRoutes(scope: Scope, backups: Backups): void {
  serve(scope, 'GET /v1/backups', () => backups.overview())

  serve(scope, 'POST /v1/backups', () => backups.make('manual'))

  serve(scope, 'PUT /v1/backups/schedule', ({ body: { passphrase, ...schedule } }) => {
    backups.setSchedule(schedule, passphrase)
    return backups.schedule
  })

  serve(scope, 'POST /v1/backups/:id/download', async ({ params: { id }, body }, reply) => {
    const path = await backups.pack(id, body.passphrase)
    const file = await open(path)
    const { size } = await file.stat()
    // An open file stays readable after it is removed, and its space is freed however the download ends.
    await rm(path, { force: true })
    return reply
      .type('application/octet-stream')
      .header('cache-control', 'no-store')
      .header('content-length', size)
      .header('content-disposition', `attachment; filename="${id}${ARCHIVE_ENDING}"`)
      .send(file.createReadStream())
  })

  serve(scope, 'GET /v1/backups/lost-period', () => ({ restored: backups.lostPeriod.get() ?? null }))

  serve(scope, 'DELETE /v1/backups/lost-period', () => void backups.lostPeriod.set(null))
}
