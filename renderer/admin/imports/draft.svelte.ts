import { IMPORT_LIMITS } from '../../../shared/guest-lists/formats.ts'
import type { ImportReport } from '../../../shared/guest-lists/imports.ts'
import { Action } from '../../ui/action.svelte.ts'
import { m } from '../../ui/paraglide/messages.js'
import { translated } from '../../ui/refusals.ts'
import { Resource } from '../../ui/resource.svelte.ts'
import { staff } from '../../ui/session.svelte.ts'

const TIMEOUT_MS = 300_000
const SHOWN_GUESTS = '8'

/** A list on its way into an event: previewed, corrected, then imported. */
export class Draft {
  readonly reading = new Action()
  readonly saving = new Action()
  readonly progress = new Resource(() =>
    staff.call('GET /v1/events/:id/imports/progress', { id: this.#eventId }),
  )
  report = $state.raw<ImportReport>()
  readonly file: File
  readonly #eventId: string
  #options: Record<string, string> = { details: 'true', limit: SHOWN_GUESTS }

  constructor(eventId: string, file: File) {
    this.#eventId = eventId
    this.file = file
  }

  preview(corrections: Record<string, string> = {}): Promise<void> {
    return this.reading.run(async () => {
      if (this.file.size > IMPORT_LIMITS.fileBytes) throw new Error(m.imports_limits())
      await this.#send({ ...this.#options, ...corrections, dryRun: 'true' })
      Object.assign(this.#options, corrections)
    })
  }

  async save(): Promise<void> {
    const stop = this.progress.poll(250)
    await this.saving.run(() => this.#send(this.#options))
    stop()
  }

  async #send(query: Record<string, string>): Promise<void> {
    const input = { id: this.#eventId, query, body: this.file, timeoutMs: TIMEOUT_MS }
    this.report = await staff.call('POST /v1/events/:id/imports', input).catch(translated('imports'))
  }
}
