import type { RouteOptions } from 'fastify'
import type { Clock } from '../../shared/base/clock.ts'
import type { ClientCredentials } from '../access/clients.ts'
import { OWN_SCREEN } from '../access/sessions.ts'
import { MAIN_TENANT } from '../access/tenants.ts'
import type { Log } from '../base/log.ts'
import type { OutboundOptions } from '../base/outbound.ts'
import { newId } from '../base/random.ts'
import type { Core } from '../door/core.ts'
import type { Feature } from '../feature/feature.ts'
import type { Timeouts } from '../fleet/timeouts.ts'
import { lanAddress } from '../network/lan-address.ts'
import { Listener, LOOPBACK } from '../network/listener.ts'
import { Network, type NetworkOptions } from '../network/network.ts'
import { openSetupRestore, type SetupRestoreParts } from '../operations/backups/at-setup.ts'
import type { ScannerOptions } from '../scanners/index.ts'
import type { ListShape } from '../status/own-lists.ts'
import { isDamage } from '../store/damage.ts'
import { openStore } from '../store/open.ts'
import { offerRestore } from '../store/snapshots/offer.ts'
import { openVault, type VaultOptions } from '../store/vault/open.ts'
import { buildApp } from './app.ts'
import { compose } from './compose.ts'

export interface ServerOptions extends Partial<NetworkOptions>, ListShape, ScannerOptions {
  data: string
  port: number
  log: Log
  client?: ClientCredentials
  clock?: Clock

  /** Hears of every route as it is added. */
  onRoute?: (route: RouteOptions) => void
  outbound?: OutboundOptions
  timeouts?: Timeouts
  vault?: VaultOptions
}

export interface RunningServer extends SetupRestoreParts {
  url: string
  parts: Core
  /** A one-time link that opens the set-up screen, or the kiosk once that is done. */
  newLink(): string
  stop(): Promise<void>
}

export async function startServer({ clock = Date.now, ...options }: ServerOptions): Promise<RunningServer> {
  // Unwinds whatever has started, last first: at `stop`, or at once if a later step throws.
  const started: (() => unknown)[] = []
  async function stop(): Promise<void> {
    for (const undo of started.splice(0).reverse()) await undo()
  }

  try {
    const listener = await Listener.open(options.host ?? LOOPBACK, options.port)
    started.push(() => listener.close())
    const store = openStore(options.data, options.log)
    started.push(() => store.close())
    const vault = await openVault(store, { ...options.vault, log: options.log })
    const network = new Network(store, listener, { lanAddress, fetch, ...options })
    await network.start()
    started.push(() => network.stop())
    const features: Feature[] = []
    const take = (feature: Feature): void => {
      features.push(feature)
      started.push(() => feature.stop?.())
    }
    const parts = compose({ ...options, store, vault, clock, network }, take)
    // It replaces the whole server, so it answers to whoever started this one.
    const setupRestore = openSetupRestore(parts, options.vault)
    take(setupRestore)
    const app = await buildApp(parts, features, options.onRoute)
    started.push(() => app.close())
    parts.journal.applyKnown()
    for (const feature of features) feature.ready?.()
    listener.serve(app)
    // First of all, so that no request or socket meets a closed database.
    started.push(() => listener.close())
    return { ...setupRestore.parts, url: network.localUrl, parts, newLink: () => oneTimeLink(parts), stop }
  } catch (error) {
    await stop()
    throw isDamage(error) ? offerRestore(options.data) : error
  }
}

function oneTimeLink({ accounts, sessions, network }: Core): string {
  const [page, kind] = accounts.isSetUp() ? (['kiosk', 'kiosk'] as const) : (['setup', 'installer'] as const)
  return `${network.localUrl}/${page}#link=${sessions.newLink({ tenant: MAIN_TENANT, kind, id: kind === 'kiosk' ? OWN_SCREEN : newId() })}`
}
