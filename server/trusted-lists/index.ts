import type { Basics, Feature } from '../feature/feature.ts'

export function openTrustedLists(_needs: Basics): Feature {
  return {}
}
