import type { Basics, Feature } from '../feature/feature.ts'

export function openOccupancy(_needs: Basics): Feature {
  return {}
}
