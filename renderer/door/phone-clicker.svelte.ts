import type { Door } from '../../shared/door/doors.ts'
import type { Occupancy } from '../../shared/door/reports.ts'
import type { Counter } from '../ui/count/clicker.svelte.ts'
import { errorText } from '../ui/errors.ts'
import { newKey } from '../ui/idempotency.ts'
import { phone } from './engine/phone.svelte.ts'
import { vibrate } from './vibration.ts'

/** The phone keeps unsent clicks with its other entries, so this has no queue of its own. */
export class PhoneClicker implements Counter {
  readonly isStuck = false
  readonly unsent = 0
  refusal = $state<string>()

  at({ rules }: Door): Occupancy | undefined {
    return phone.count && { ...phone.count, area: rules.area }
  }

  tap({ id }: Door, change: number): void {
    this.refusal = undefined
    vibrate('click')
    phone
      .call('POST /v1/locks/:id/counts', { id, body: { id: newKey(), change } })
      .catch((error: unknown) => (this.refusal = errorText(error)))
  }
}
