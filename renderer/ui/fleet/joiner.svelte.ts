import { INVITATION_PREFIX, type JoinResult } from '../../../shared/fleet/fleet.ts'
import { call } from '../api.ts'
import { Resource } from '../resource.svelte.ts'
import type { Read } from '../scanner/reads.ts'
import { staff } from '../session.svelte.ts'

const PROGRESS_EVERY_MS = 400
const JOIN_TIMEOUT_MS = 30 * 60_000

/** An invitation, however it came, and the join that it leads to. */
export class Joiner {
  invitation = $state('')
  lastRead = $state<'invitation' | 'other'>()
  isJoining = $state(false)
  // Not through the session: the join ends the installer's, and a late 401 must not take this page away.
  readonly progress = new Resource(() => call('GET /v1/venue/join', { token: staff.current?.token }))

  take({ code, keys = '' }: Read): void {
    // A scanner that is set to another keyboard layout garbles the text, but not the keys.
    const invitation = [code, keys].find((text) => text.includes(INVITATION_PREFIX))
    this.lastRead = invitation ? 'invitation' : 'other'
    if (invitation) this.invitation = invitation
  }

  async join(phoneAccess?: boolean): Promise<JoinResult> {
    this.lastRead = undefined
    this.isJoining = true
    const stop = this.progress.poll(PROGRESS_EVERY_MS)
    try {
      return await staff.call('POST /v1/venue/join', {
        body: { invitation: this.invitation, phoneAccess },
        timeoutMs: JOIN_TIMEOUT_MS,
      })
    } finally {
      stop()
      this.isJoining = false
    }
  }
}
