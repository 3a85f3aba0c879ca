import { errorText } from './errors.ts'

/** Something that a person set off. It runs once at a time, and keeps its outcome for display. */
export class Action {
  busy = $state(false)
  succeeded = $state(false)
  error = $state<string>()

  async run(work: () => Promise<unknown>): Promise<void> {
    if (this.busy) return
    this.busy = true
    this.succeeded = false
    this.error = undefined
    try {
      await work()
      this.succeeded = true
    } catch (error) {
      this.error = errorText(error)
    } finally {
      this.busy = false
    }
  }
}
