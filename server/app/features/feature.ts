import type { Scope } from '../../base/http.ts'
import type { Parts } from '../parts.ts'

export interface StartedFeature {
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
  /** Runs once every part has been made, just before requests are let in. */
  ready?(): void
  stop?(): void | Promise<void>
}

/** Something built on the core parts that the door can decide without. Its file makes and wires what it needs. */
export type Feature = (parts: Parts) => StartedFeature
