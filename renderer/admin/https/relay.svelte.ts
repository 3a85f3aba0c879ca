import type { RelayCheck, RelayView } from '../../../shared/fleet/relay.ts'
import { Resource } from '../../ui/resource.svelte.ts'
import { staff } from '../../ui/session.svelte.ts'

const PATH = '/v1/venue/relay'

/** The venue's relay, as its admin sees and changes it. */
export class Relay {
  readonly view = new Resource(() => staff.get<RelayView>(PATH))
  readonly check = new Resource(() => staff.get<RelayCheck>(`${PATH}/check`))

  async load(): Promise<void> {
    await this.view.refresh()
    this.checkAgain()
  }

  checkAgain(): void {
    this.check.set(undefined)
    if (this.view.value?.relay) void this.check.refresh()
  }

  async connect(invitation: string): Promise<void> {
    this.view.set(await staff.put<RelayView>(PATH, { invitation }))
    this.checkAgain()
  }

  async dismiss(): Promise<void> {
    await staff.delete(PATH)
    await this.view.refresh()
  }

  async moveWallet(kiosk: string): Promise<void> {
    this.view.set(await staff.put<RelayView>('/v1/venue/wallet-home', { kiosk }))
  }
}
