import { IMPORT_LIMITS } from '../../../shared/guest-lists/formats.ts'
import type { ImportProgress, ImportReport } from '../../../shared/guest-lists/imports.ts'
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
  readonly progress = new Resource(() => staff.get<ImportProgress>(`${this.#path}/progress`))
  report = $state.raw<ImportReport>()
  readonly file: File
  readonly #path: string
  #options: Record<string, string> = { details: 'true', limit: SHOWN_GUESTS }

  constructor(eventId: string, file: File) {
    this.#path = `/v1/events/${eventId}/imports`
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
    // eslint-disable-next-line svelte/prefer-svelte-reactivity -- it only writes the query
    const path = `${this.#path}?${new URLSearchParams(query)}`
    this.report = await staff.post<ImportReport>(path, this.file, TIMEOUT_MS).catch(translated('imports'))
  }
}
