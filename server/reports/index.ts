import type { Core } from '../door/core.ts'
import type { FeatureWith } from '../feature/feature.ts'
import type { ListParts } from '../lists/index.ts'
import { Exports } from './exports.ts'
import { Reader } from './reader.ts'
import { reportRoutes } from './routes.ts'

export interface ReportParts {
  reader: Reader
}

/** The dashboard and the exports, which are read on other threads. */
export function openReports(core: Core & ListParts): FeatureWith<ReportParts> {
  const reader = new Reader(core)
  const exports = new Exports()
  return {
    parts: { reader },
    routes: (scope) => reportRoutes(scope, { ...core, reader, exports }),
    stop: async () => void (await Promise.all([reader.stop(), exports.stop()])),
  }
}
