import type { Basics, Feature } from '../feature/feature.ts'

export function openHosts(_needs: Basics): Feature {
  return {}
}
