import type { Basics, Feature } from '../feature/feature.ts'

export function openWalkUps(_needs: Basics): Feature {
  return {}
}
