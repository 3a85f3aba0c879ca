import { Resource } from '../../ui/resource.svelte.ts'
import { staff } from '../../ui/session.svelte.ts'

/** The venue's relay, as its admin sees and changes it. */
export class Relay {
  readonly view = new Resource(() => staff.call('GET /v1/venue/relay'))
  readonly check = new Resource(() => staff.call('GET /v1/venue/relay/check'))

  async load(): Promise<void> {
    await this.view.refresh()
    this.checkAgain()
  }

  checkAgain(): void {
    this.check.set(undefined)
    if (this.view.value?.relay) void this.check.refresh()
  }

  async connect(invitation: string): Promise<void> {
    this.view.set(await staff.call('PUT /v1/venue/relay', { body: { invitation } }))
    this.checkAgain()
  }

  async dismiss(): Promise<void> {
    await staff.call('DELETE /v1/venue/relay')
    await this.view.refresh()
  }

  async moveWallet(kiosk: string): Promise<void> {
    this.view.set(await staff.call('PUT /v1/venue/wallet-home', { body: { kiosk } }))
  }
}
