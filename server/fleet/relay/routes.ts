import { SECOND } from '../../../shared/base/clock.ts'
import { KioskAddress } from '../../../shared/fleet/fleet.ts'
import type { RelayView } from '../../../shared/fleet/relay.ts'
import { sha256 } from '../../base/digest.ts'
import { notFound } from '../../base/errors.ts'
import type { Scope } from '../../base/http.ts'
import { serve } from '../../base/serve.ts'
import type { Fleet } from '../fleet.ts'
import { readInvitation } from '../invitations.ts'
import { BECOME_RELAY } from './messages.ts'
import type { OwnAddress, PublicAddresses } from './public-addresses.ts'
import { checkRelay } from './self-check.ts'

const TIMEOUT = 5 * SECOND

interface Parts {
  fleet: Fleet
  network: OwnAddress
  publicAddresses: PublicAddresses
}

export function relayRoutes(scope: Scope, parts: Parts): void {
  const { fleet, network, publicAddresses } = parts

  function view(): RelayView {
    const { relay } = publicAddresses
    const origin = publicAddresses.walletOrigin()
    const publicUrl = network.publicUrl()
    const isSelf = relay?.id === fleet.identity.id
    return {
      relay: relay && { ...relay, isSelf },
      publicUrl,
      keepsOwnUrl: !!relay && !isSelf && network.publicUrlSource !== 'relay',
      wallet: {
        origin,
        kiosk: publicAddresses.home,
        choices: publicAddresses.all().map((one) => ({ ...one, name: fleet.directory.nameOf(one.id) })),
        isBlocked: origin.startsWith('https:') && !publicUrl.startsWith('https:'),
      },
    }
  }

  /** A server that is in the venue already only needs appointing. */
  async function memberOf(invitation: string): Promise<string> {
    const { keyDigest } = readInvitation(invitation)
    const known = fleet.members.others().find(({ signingKey }) => sha256(signingKey) === keyDigest)
    return known?.id ?? fleet.joining.join(invitation, { keepsVenue: true })
  }

  serve(scope, 'GET /v1/venue/relay', view)

  serve(scope, 'PUT /v1/venue/relay', async ({ body }) => {
    const id = await memberOf(body.invitation)
    publicAddresses.appoint(id, KioskAddress.parse(await fleet.ask(id, BECOME_RELAY, null, TIMEOUT)))
    return view()
  })

  serve(scope, 'DELETE /v1/venue/relay', () => {
    if (publicAddresses.relay) fleet.directory.appoint('relay', null)
    return view()
  })

  serve(scope, 'GET /v1/venue/relay/check', () => {
    const { relay } = publicAddresses
    if (!relay) throw notFound('relay')
    return checkRelay(relay, parts)
  })

  serve(scope, 'PUT /v1/venue/wallet-home', ({ body }) => {
    if (!fleet.members.isActive(body.kiosk)) throw notFound('kiosk')
    publicAddresses.moveHome(body.kiosk)
    return view()
  })
}
