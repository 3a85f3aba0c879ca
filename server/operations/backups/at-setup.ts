import { existsSync, mkdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import type { Principal } from '../../../shared/access/access.ts'
import { type BackupContents, MAX_BACKUP_UPLOAD_BYTES } from '../../../shared/operations/backups.ts'
import { ApiError, errorCode, notFound } from '../../base/errors.ts'
import type { Scope } from '../../base/http.ts'
import { serve } from '../../base/serve.ts'
import { Signal } from '../../base/signal.ts'
import { saveUpload } from '../../base/upload.ts'
import { runOnThread, workerFile } from '../../base/workers.ts'
import type { Core } from '../../door/core.ts'
import type { FeatureWith } from '../../feature/feature.ts'
import type { VaultSecrets } from '../../store/vault/wrapping.ts'
import { refuseSecondSetup } from '../../venue/routes.ts'
import type { Preparation } from './prepare-worker.ts'
import { refusal } from './refusals.ts'

export interface SetupRestoreParts {
  /** Emits a folder with a restored venue. Whoever runs the server stops it, calls `adopt`, and starts it again. */
  restoreChosen: Signal<string>
}

const discard = (path: string): void => rmSync(path, { recursive: true, force: true })

/** A restore from the set-up screen. It is made beside the data, which stays as it is until the last step. */
export function openSetupRestore(core: Core, vault: VaultSecrets = {}): FeatureWith<SetupRestoreParts> {
  const folder = join(core.data, 'setup-restore')
  const [file, prepared] = [join(folder, 'upload'), join(folder, 'prepared')]
  const secrets = { passphrase: vault.passphrase }
  const restoreChosen = new Signal<string>()
  const stopping = new AbortController()
  let state: 'idle' | 'reading' | 'chosen' = 'idle'
  let preparedId: string | undefined

  function tidy(): void {
    if (state === 'chosen') return
    preparedId = undefined
    try {
      discard(folder)
    } catch {
      // The disk is read-only. The next start tries again.
    }
  }
  // Guests of a backup that was looked at and not chosen must not stay behind.
  core.accounts.staff.changed.listen(() => state === 'idle' && tidy())

  function admit({ kind }: Principal): void {
    refuseSecondSetup(core)
    if (kind !== 'installer') throw new ApiError(403, 'forbidden', 'This needs the set-up link.')
  }

  async function alone<Result>(work: () => Promise<Result>): Promise<Result> {
    if (state !== 'idle') throw refusal('busy')
    state = 'reading'
    preparedId = undefined
    try {
      discard(prepared)
      return await work()
    } catch (error) {
      if (errorCode(error) === 'ECONNRESET') throw refusal('file_cut_off')
      throw /^(ENOSPC|SQLITE_FULL)/.test(errorCode(error) ?? '') ? refusal('no_room') : error
    } finally {
      state = 'idle'
      if (core.accounts.isSetUp()) tidy()
    }
  }

  async function routes(scope: Scope): Promise<void> {
    await scope.register(async (upload: Scope) => {
      upload.removeAllContentTypeParsers()
      upload.addContentTypeParser('*', (_request, _body, done) => done(null))
      serve(upload, 'PUT /v1/setup/backup', async ({ principal, headers, raw }) => {
        admit(principal)
        const tooLarge = refusal('file_too_large')
        if (Number(headers['content-length']) > MAX_BACKUP_UPLOAD_BYTES) throw tooLarge
        await alone(async () => {
          mkdirSync(folder, { recursive: true, mode: 0o700 })
          await saveUpload(raw, file, MAX_BACKUP_UPLOAD_BYTES, tooLarge).catch((error: unknown) => {
            discard(folder)
            throw error
          })
        }).finally(() => raw.resume())
      })
    })

    serve(scope, 'POST /v1/setup/backup/contents', ({ principal, body: { passphrase } }) => {
      admit(principal)
      return alone(async () => {
        if (!existsSync(file)) throw notFound('backup file')
        const contents = await runOnThread<Preparation, BackupContents>(
          { file: workerFile('./prepare-worker', import.meta.url), signal: stopping.signal },
          { data: prepared, file, passphrase, secrets },
        )
        preparedId = contents.id
        return contents
      })
    })

    serve(scope, 'POST /v1/setup/restore', ({ principal, body }, reply) => {
      admit(principal)
      if (body.id !== preparedId) throw notFound('opened backup')
      if (state === 'chosen') return
      state = 'chosen'
      // Stopping ends every connection, so the answer goes first.
      if (reply.raw.destroyed) restoreChosen.emit(prepared)
      else reply.raw.once('close', () => restoreChosen.emit(prepared))
    })
  }

  return {
    parts: { restoreChosen },
    routes,
    ready: tidy,
    stop() {
      stopping.abort(new ApiError(503, 'stopping', 'The computer is stopping.'))
      tidy()
    },
  }
}
