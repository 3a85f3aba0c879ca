import { Anomalies } from '../../door/anomalies/anomalies.ts'
import { Detector } from '../../door/anomalies/detector.ts'
import { anomalyRoutes } from '../../door/anomalies/routes.ts'
import type { Feature } from './feature.ts'

export const anomalies: Feature = (parts) => {
  new Detector(parts)
  const found = new Anomalies(parts)
  return { routes: (scope) => anomalyRoutes(scope, found) }
}
