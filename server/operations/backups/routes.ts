import { open, rm } from 'node:fs/promises'
import { z } from 'zod'
import { BackupPassphrase, BackupSchedule } from '../../../shared/operations/backups.ts'
import type { Scope } from '../../base/http.ts'
import { ARCHIVE_ENDING } from '../../store/snapshots/shelf.ts'
import type { Backups } from './backups.ts'

const tags = ['Backups']
const admin = { needs: 'venue:manage', machineWide: true } as const

export function backupRoutes(scope: Scope, backups: Backups): void {
  scope.get(
    '/v1/backups',
    { config: admin, schema: { tags, summary: "List this kiosk's backups, with their schedule" } },
    () => backups.overview(),
  )

  scope.post(
    '/v1/backups',
    { config: { ...admin, audit: 'backup.made' }, schema: { tags, summary: 'Make a backup now' } },
    async (_request, reply) => {
      const backup = await backups.make('manual')
      return reply.code(201).send(backup)
    },
  )

  scope.put(
    '/v1/backups/schedule',
    {
      config: { ...admin, audit: 'backup.scheduled' },
      schema: {
        body: BackupSchedule.extend({ passphrase: BackupPassphrase.optional() }),
        tags,
        summary: 'Set how often backups are made, how many are kept, and where copies go',
      },
    },
    ({ body: { passphrase, ...schedule } }) => {
      backups.setSchedule(schedule, passphrase)
      return backups.schedule
    },
  )

  scope.post(
    '/v1/backups/:id/download',
    {
      config: { ...admin, audit: 'backup.downloaded' },
      schema: {
        params: z.object({ id: z.string().max(100) }),
        body: z.object({ passphrase: BackupPassphrase }),
        tags,
        summary: 'Download a backup with the keys, encrypted under a passphrase',
      },
    },
    async ({ params: { id }, body }, reply) => {
      const path = await backups.pack(id, body.passphrase)
      const file = await open(path)
      const { size } = await file.stat()
      // The open file stays readable, and takes its room with it however the download ends.
      await rm(path, { force: true })
      return reply
        .type('application/octet-stream')
        .header('cache-control', 'no-store')
        .header('content-length', size)
        .header('content-disposition', `attachment; filename="${id}${ARCHIVE_ENDING}"`)
        .send(file.createReadStream())
    },
  )

  scope.get(
    '/v1/backups/lost-period',
    { config: admin, schema: { tags, summary: 'Tell which period a restore may have lost' } },
    () => ({ restored: backups.lostPeriod.get() ?? null }),
  )

  scope.delete(
    '/v1/backups/lost-period',
    {
      config: { ...admin, audit: 'backup.noted' },
      schema: { tags, summary: 'Dismiss the notice of a restore' },
    },
    (_request, reply) => {
      backups.lostPeriod.set(null)
      return reply.code(204).send()
    },
  )
}
