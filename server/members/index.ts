import type { Basics, Feature } from '../feature/feature.ts'

export function openMembers(_needs: Basics): Feature {
  return {}
}
