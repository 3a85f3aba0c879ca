import type { AccessParts } from '../access/index.ts'
import type { Basics, FeatureWith } from '../feature/feature.ts'
import type { StatusParts } from '../status/index.ts'
import type { CardKeeping } from './card-keeping.ts'
import { Exchanges } from './exchanges.ts'
import { exchangeRoutes } from './routes.ts'

export interface ExchangeParts {
  exchanges: Exchanges
  cardKeeping: CardKeeping
}

/** The sessions of the management API: each issuance or presentation, and what became of it. */
export function openExchanges(needs: Basics & AccessParts & StatusParts): FeatureWith<ExchangeParts> {
  const parts = { exchanges: new Exchanges(needs, needs.vault), cardKeeping: {} }
  return { parts, routes: (scope) => exchangeRoutes(scope, { ...needs, ...parts }) }
}
