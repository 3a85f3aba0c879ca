import { LINK_PATH } from '../../server/fleet/links/path.ts'
import { cabledKiosk, eventually, idOf, settled } from './fleet.ts'
import { startKiosk } from './kiosk.ts'

export async function appoint(kiosk, relay) {
  const { invitation } = await relay.api.post('/v1/venue/invitations')
  return kiosk.api.put('/v1/venue/relay', { invitation })
}

/** A relay behind a cable, and kiosks that take no call from any other. The first of them is the host. */
export async function startRelayedVenue(count = 1, prepare?) {
  const relay = await cabledKiosk()
  const kiosks = []
  while (kiosks.length < count) {
    const kiosk = await startKiosk()
    kiosk.parts.network.listener.upgrades.delete(LINK_PATH)
    kiosks.push({ ...kiosk, base: `${relay.cable.url}/k/${idOf(kiosk)}` })
  }
  await prepare?.(kiosks[0], relay)
  await appoint(kiosks[0], relay)
  await settled(kiosks[0], relay)
  for (const kiosk of kiosks.slice(1))
    await kiosk.api.post('/v1/venue/join', await relay.api.post('/v1/venue/invitations'))
  await eventually(
    () => relay.parts.publicAddresses.all().filter(({ url }) => url.includes('/k/')).length,
  ).toBe(count)
  await settled(relay, ...kiosks)
  return { relay, kiosks }
}
