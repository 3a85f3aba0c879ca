import { sampleRoutes } from '../../door/samples.ts'
import type { Feature } from './feature.ts'

export const samples: Feature = (parts) => ({ routes: (scope) => sampleRoutes(scope, parts) })
