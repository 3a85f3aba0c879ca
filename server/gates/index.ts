import type { Basics, Feature } from '../feature/feature.ts'

export function openGates(_needs: Basics): Feature {
  return {}
}
