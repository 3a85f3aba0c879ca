import { z } from 'zod'
import { printDocument } from '../shared/tickets/print-document.ts'
import type { LabelJob } from '../shared/tickets/print.ts'

const Millimetres = z.number().min(10).max(300)
const Job = z.object({
  size: z.object({ width: Millimetres, height: Millimetres, sideways: z.boolean().optional() }),
  pages: z.array(z.string()).length(1),
  printer: z.string().max(200),
}) satisfies z.ZodType<LabelJob>

/** Chromium's limit on a URL. */
const MAX_URL_LENGTH = 2 * 1024 * 1024
const JOB_WITHIN_MS = 30_000

export interface SilentOptions {
  silent: true
  deviceName?: string
  landscape: boolean
  margins: { marginType: 'none' }
  /** In microns, as the printer feeds it. */
  pageSize: { width: number; height: number }
}

/** What printing needs of a hidden window. */
export interface PrintWindow {
  load(url: string): Promise<void>
  printerNames(): Promise<string[]>
  print(options: SilentOptions, done: (success: boolean, reason: string) => void): void
  close(): void
}

function optionsFor({ size: { width, height, sideways = false }, printer }: LabelJob): SilentOptions {
  const [across, along] = sideways ? [height, width] : [width, height]
  return {
    silent: true,
    ...(printer && { deviceName: printer }),
    landscape: sideways,
    margins: { marginType: 'none' },
    pageSize: { width: Math.round(across * 1000), height: Math.round(along * 1000) },
  }
}

async function printIn(window: PrintWindow, job: LabelJob): Promise<void> {
  const url = `data:text/html;base64,${Buffer.from(printDocument(job)).toString('base64')}`
  if (url.length > MAX_URL_LENGTH) throw new Error('The badge is too large to print.')
  const names = await window.printerNames()
  if (!names.length) throw new Error('This computer has no printer.')
  if (job.printer && !names.includes(job.printer)) throw new Error(`There is no printer “${job.printer}”.`)
  await window.load(url)
  await new Promise<void>((resolve, reject) =>
    window.print(optionsFor(job), (success, reason) => (success ? resolve() : reject(new Error(reason)))),
  )
}

/** Prints labels in the order asked. One that fails or hangs does not stop the next. */
export class LabelPrinter {
  readonly #open: () => PrintWindow
  readonly #withinMs: number
  #queue: Promise<unknown> = Promise.resolve()

  constructor(open: () => PrintWindow, withinMs = JOB_WITHIN_MS) {
    this.#open = open
    this.#withinMs = withinMs
  }

  /** The job comes from a page, so it is checked here. */
  async print(input: unknown): Promise<{ error?: string }> {
    const job = Job.safeParse(input).data
    if (!job) return { error: 'This is not a label.' }
    const done = this.#queue
      .then(() => this.#run(job))
      .then(
        () => ({}),
        (error: unknown) => ({ error: error instanceof Error ? error.message : String(error) }),
      )
    this.#queue = done
    return done
  }

  async #run(job: LabelJob): Promise<void> {
    const window = this.#open()
    const late = Promise.withResolvers<never>()
    const timer = setTimeout(() => late.reject(new Error('The printer did not answer.')), this.#withinMs)
    try {
      await Promise.race([printIn(window, job), late.promise])
    } finally {
      clearTimeout(timer)
      window.close()
    }
  }
}
