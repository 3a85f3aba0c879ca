import type { Basics, Feature } from '../feature/feature.ts'

export function openSelfCheckIn(_needs: Basics): Feature {
  return {}
}
