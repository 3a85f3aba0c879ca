import type { Basics, Feature } from '../feature/feature.ts'

export function openRollCall(_needs: Basics): Feature {
  return {}
}
