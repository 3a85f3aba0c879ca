import type { Basics, Feature } from '../feature/feature.ts'

export function openPhones(_needs: Basics): Feature {
  return {}
}
