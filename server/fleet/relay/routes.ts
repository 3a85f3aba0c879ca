import { z } from 'zod'
import { SECOND } from '../../../shared/base/clock.ts'
import { KioskAddress } from '../../../shared/fleet/fleet.ts'
import type { RelayView } from '../../../shared/fleet/relay.ts'
import { sha256 } from '../../base/digest.ts'
import { notFound } from '../../base/errors.ts'
import type { Scope } from '../../base/http.ts'
import type { Fleet } from '../fleet.ts'
import { readInvitation } from '../invitations.ts'
import { BECOME_RELAY } from './messages.ts'
import type { OwnAddress, PublicAddresses } from './public-addresses.ts'
import { checkRelay } from './self-check.ts'

const tags = ['Kiosks']
const admin = { needs: 'venue:manage', machineWide: true } as const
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

  scope.get(
    '/v1/venue/relay',
    { config: admin, schema: { tags, summary: "The venue's relay, and where its web wallet is" } },
    view,
  )

  scope.put(
    '/v1/venue/relay',
    {
      config: { ...admin, audit: 'venue.relay_set' },
      schema: {
        body: z.object({ invitation: z.string().max(4000) }),
        tags,
        summary: 'Make the server that gave an invitation the relay',
      },
    },
    async ({ body }) => {
      const id = await memberOf(body.invitation)
      publicAddresses.appoint(id, KioskAddress.parse(await fleet.ask(id, BECOME_RELAY, null, TIMEOUT)))
      return view()
    },
  )

  scope.delete(
    '/v1/venue/relay',
    { config: { ...admin, audit: 'venue.relay_stopped' }, schema: { tags, summary: 'Stop using the relay' } },
    () => {
      if (publicAddresses.relay) fleet.directory.appoint('relay', null)
      return view()
    },
  )

  scope.get(
    '/v1/venue/relay/check',
    { config: admin, schema: { tags, summary: 'Try the way through the relay to this kiosk' } },
    () => {
      const { relay } = publicAddresses
      if (!relay) throw notFound('relay')
      return checkRelay(relay, parts)
    },
  )

  scope.put(
    '/v1/venue/wallet-home',
    {
      config: { ...admin, audit: 'venue.wallet_moved' },
      schema: {
        body: z.object({ kiosk: z.string().max(100) }),
        tags,
        summary: 'Choose the kiosk that has the web wallet while there is no relay',
      },
    },
    ({ body }) => {
      if (!fleet.members.isActive(body.kiosk)) throw notFound('kiosk')
      publicAddresses.moveHome(body.kiosk)
      return view()
    },
  )
}
