import { IMPORT_LIMITS } from '../../../shared/guest-lists/formats.ts'
import type { ImportReport } from '../../../shared/guest-lists/imports.ts'
import { Action } from '../../ui/action.svelte.ts'
import { m } from '../../ui/paraglide/messages.js'
import { translated } from '../../ui/refusals.ts'
import { Resource } from '../../ui/resource.svelte.ts'
import { staff } from '../../ui/session.svelte.ts'

const TIMEOUT_MS = 300_000
const SHOWN_GUESTS = '8'

type Options = Record<string, string | undefined>

/** A list on its way into an event: previewed, corrected, then imported. */
export class Draft {
  readonly reading = new Action()
  readonly saving = new Action()
  readonly progress = new Resource(() =>
    staff.call('GET /v1/events/:id/imports/progress', { id: this.eventId }),
  )
  report = $state.raw<ImportReport>()
  readonly file: File
  readonly eventId: string
  readonly #onsaved: () => Promise<void>
  #list = $state('')
  #options = $state.raw<Options>({ details: 'true', limit: SHOWN_GUESTS })

  constructor(eventId: string, file: File, onsaved: () => Promise<void>) {
    this.eventId = eventId
    this.file = file
    this.#onsaved = onsaved
  }

  get list(): string {
    return this.#list
  }

  /** Whether the report is for the list that is typed. */
  get isPreviewed(): boolean {
    return this.#list.trim() === (this.#options.list ?? '')
  }

  chooseList(name: string): void {
    this.#list = name
    this.reading.error = undefined
  }

  preview(corrections: Options = {}): Promise<void> {
    return this.reading.run(async () => {
      if (this.file.size > IMPORT_LIMITS.fileBytes) throw new Error(m.imports_limits())
      const options = { ...this.#options, ...corrections, list: this.#list.trim() || undefined }
      await this.#send({ ...options, dryRun: 'true' })
      this.#options = options
    })
  }

  /** Says whether the rows with one value get in. `rule` is written as `COLUMN=VALUE`. */
  switchValue(rule: string, getsIn: boolean): Promise<void> {
    const edited = (rules = '', isIn: boolean): string | undefined =>
      [...rules.split('\n').filter((other) => other && other !== rule), ...(isIn ? [rule] : [])].join('\n') ||
      undefined
    return this.preview({
      getsIn: edited(this.#options.getsIn, getsIn),
      staysOut: edited(this.#options.staysOut, !getsIn),
    })
  }

  async save(): Promise<void> {
    const stop = this.progress.poll(250)
    await this.saving.run(() => this.#send(this.#options))
    stop()
    await this.#onsaved()
  }

  async #send(query: Options): Promise<void> {
    const input = { id: this.eventId, query, body: this.file, timeoutMs: TIMEOUT_MS }
    this.report = await staff.call('POST /v1/events/:id/imports', input).catch(translated('imports'))
  }
}
