import { ApiError } from './api.ts'
import { errorText } from './errors.ts'
import { pointAtField } from './field-errors.ts'

/** Something that a person set off. It runs once at a time, and keeps its outcome for display. */
export class Action {
  busy = $state(false)
  succeeded = $state(false)
  error = $state<string>()

  /** With its form, a refusal names the fields as that labels them. */
  async run(work: () => Promise<unknown>, form?: HTMLFormElement): Promise<void> {
    if (this.busy) return
    this.busy = true
    this.succeeded = false
    this.error = undefined
    try {
      await work()
      this.succeeded = true
    } catch (error) {
      this.error = errorText(error, form)
      if (form && error instanceof ApiError) pointAtField(error, form)
    } finally {
      this.busy = false
    }
  }
}
