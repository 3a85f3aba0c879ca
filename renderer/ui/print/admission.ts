import { mount } from 'svelte'
import { ApiError } from '../api.ts'
import { errorText } from '../errors.ts'
import { kiosk, staff } from '../session.svelte.ts'
import FailureNote from './FailureNote.svelte'
import { printLabel } from './printer.ts'

let note: { show(): void } | undefined

export async function printAdmission(lockId: string, passId: string, verdictId: string): Promise<void> {
  const session = kiosk.current ? kiosk : staff
  try {
    const job = await session.call('POST /v1/locks/:id/badges', { id: lockId, body: { passId, verdictId } })
    if (job) await printLabel(job)
  } catch (error) {
    // With the server away, nothing says that a badge was due, and the screen reports the outage itself.
    if (error instanceof ApiError && error.status === 0) return
    note ??= mount(FailureNote, { target: document.body }) as { show(): void }
    note.show()
    await session.call('POST /v1/printing/failures', {
      body: { passId, cause: errorText(error).slice(0, 300) },
    })
  }
}
