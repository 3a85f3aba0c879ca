import type { PublicUrl, Scope } from '../base/http.ts'
import type { Log } from '../base/log.ts'
import type { Outbound } from '../base/outbound.ts'
import type { RouteList } from '../base/route-list.ts'
import type { Signal } from '../base/signal.ts'
import type { Network } from '../network/network.ts'
import type { Storage } from '../store/storage.ts'
import type { Vault } from '../store/vault/vault.ts'

/** What every feature is given. */
export interface Basics extends Storage {
  /** The data folder. */
  data: string
  vault: Vault
  log: Log
  network: Network
  publicUrl: PublicUrl
  outbound: Outbound
  routeList: RouteList
  /** Emits when open screens must load what they show again. */
  displayChanged: Signal
}

/** What the `index.ts` of a feature's folder gives. */
export interface Feature {
  /** Behind a token. Each route names the role that it needs. */
  routes?(scope: Scope): void | Promise<void>
  /** What a browser opens. It gets the pages' security headers, and is left out of the OpenAPI document. */
  pages?(scope: Scope): void
  /** Open to anyone on the venue's network, and closed through the relay. */
  publicRoutes?(scope: Scope): void | Promise<void>
  /** What a guest's phone needs. Open to anyone, also through the relay. */
  guestRoutes?(scope: Scope): void | Promise<void>
  /** Open to guests too, under `/:tenant`, from any origin, and with OAuth's errors. */
  walletRoutes?(scope: Scope): void | Promise<void>
  /** Runs once every feature has been made, just before requests are let in. */
  ready?(): void
  stop?(): void | Promise<void>
}

/** A feature with parts that those above it use. */
export interface FeatureWith<Parts> extends Feature {
  parts: Parts
}
