import type { Feature } from '../../feature/feature.ts'
import type { Core } from '../core.ts'
import { Anomalies } from './anomalies.ts'
import { Detector } from './detector.ts'
import { anomalyRoutes } from './routes.ts'

export function openAnomalies(parts: Core): Feature {
  new Detector(parts)
  const found = new Anomalies(parts)
  return { routes: (scope) => anomalyRoutes(scope, found) }
}
