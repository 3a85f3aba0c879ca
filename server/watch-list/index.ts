import type { Basics, Feature } from '../feature/feature.ts'

export function openWatchList(_needs: Basics): Feature {
  return {}
}
