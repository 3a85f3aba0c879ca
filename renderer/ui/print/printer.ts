import { printDocument } from '../../../shared/tickets/print-document.ts'
import type { LabelJob, PrintPages } from '../../../shared/tickets/print.ts'
import { shell } from '../shell.ts'

let frame: HTMLIFrameElement | undefined
let queue: Promise<unknown> = Promise.resolve()

async function printInFrame(pages: PrintPages): Promise<void> {
  // The last frame stays until now, because some browsers return from print() before they have read it.
  frame?.remove()
  const next = Object.assign(document.createElement('iframe'), { srcdoc: printDocument(pages), inert: true })
  next.style.cssText = 'position:fixed;width:0;height:0;border:0;visibility:hidden'
  frame = next
  await new Promise((loaded) => {
    next.addEventListener('load', loaded)
    document.body.append(next)
  })
  next.contentWindow?.print()
  // Scanners type into whatever has the focus.
  window.focus()
}

/** Prints by the browser's own means, which ask first unless it was started for silent printing. */
export function printPages(pages: PrintPages): Promise<void> {
  const done = queue.then(() => printInFrame(pages))
  queue = done.catch(() => undefined)
  return done
}

/** Silent under Electron. */
export async function printLabel(job: LabelJob): Promise<void> {
  if (!shell) return printPages(job)
  const { error } = await shell.printLabel(job)
  if (error !== undefined) throw new Error(error)
}
