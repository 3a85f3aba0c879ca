import type { Basics, Feature } from '../../feature/feature.ts'

export function openDoorCopies(_needs: Basics): Feature {
  return {}
}
