import { MINUTE } from '../../shared/base/clock.ts'
import type { BackupContents } from '../../shared/operations/backups.ts'
import { ApiError, call, isPassing } from '../ui/api.ts'
import { m } from '../ui/paraglide/messages.js'
import { staff } from '../ui/session.svelte.ts'

const timeoutMs = 10 * MINUTE
const ASK_EVERY_MS = 300

export async function openBackup(file: File, passphrase: string): Promise<BackupContents> {
  await staff.call('PUT /v1/setup/backup', { body: file, timeoutMs })
  return staff.call('POST /v1/setup/backup/contents', { body: { passphrase }, timeoutMs })
}

async function waitForRestart(before: string): Promise<void> {
  for (const until = Date.now() + MINUTE; Date.now() < until;) {
    await new Promise((resolve) => setTimeout(resolve, ASK_EVERY_MS))
    const health = await call('GET /health').catch(() => undefined)
    if (health && health.instance !== before) return
  }
  throw new ApiError({ error: 'unreachable', message: 'The server has not started again.' }, 0)
}

export async function restoreAndSignIn(id: string): Promise<void> {
  const { instance } = await call('GET /health')
  await staff.call('POST /v1/setup/restore', { body: { id } }).catch((error: unknown) => {
    // The answer may have been lost as the server stopped.
    if (!isPassing(error)) throw error
  })
  await waitForRestart(instance)
  // The restored venue does not know the set-up link's session.
  const survivor = await call('GET /v1/me', { token: staff.current?.token }).catch(() => undefined)
  if (survivor) throw new Error(m.setup_restore_failed())
  staff.forget()
  location.replace('/admin')
}
