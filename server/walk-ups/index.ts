import type { Core } from '../door/core.ts'
import type { FeatureWith } from '../feature/feature.ts'
import { Prices } from './prices.ts'
import { walkUpRoutes } from './routes.ts'
import { SaleLog } from './sale-log.ts'
import { Till } from './till.ts'

/** Entries that are sold at the door, and the cash-up. */
export function openWalkUps(core: Core): FeatureWith<{ prices: Prices }> {
  const parts = { ...core, prices: new Prices(core), saleLog: new SaleLog(core) }
  const till = new Till(parts)
  return { parts: { prices: parts.prices }, routes: (scope) => walkUpRoutes(scope, { ...parts, till }) }
}
