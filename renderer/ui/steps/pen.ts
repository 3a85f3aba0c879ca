import type { Signature } from '../../../shared/door/steps.ts'
import { SIGNATURE_LIMITS } from './limits.ts'

/** A place on the pad, each part from 0 to 1. */
export type Spot = [across: number, down: number]

const { width, height, strokes, points } = SIGNATURE_LIMITS
/** Points closer than this add nothing that the eye sees. */
const MIN_GAP = 3

const within = (part: number, size: number): number => Math.round(Math.min(1, Math.max(0, part)) * size)
const pointAt = ([across, down]: Spot): [number, number] => [within(across, width), within(down, height)]

/** Makes room for one more point by dropping every second one, so that a long signature is never cut short. */
function withRoom(signature: Signature): Signature {
  if (signature.flat().length < 2 * points) return signature
  return signature.map((stroke) => stroke.filter((_, index) => index % 4 < 2))
}

/** Undefined if the signature has all the strokes that it may have. */
export function penDown(signature: Signature, spot: Spot): Signature | undefined {
  return signature.length < strokes ? [...withRoom(signature), pointAt(spot)] : undefined
}

export function penTo(signature: Signature, spot: Spot): Signature {
  const [x, y] = pointAt(spot)
  const [lastX = x, lastY = y] = signature.at(-1)?.slice(-2) ?? []
  if (Math.hypot(x - lastX, y - lastY) < MIN_GAP) return signature
  const roomy = withRoom(signature)
  return roomy.with(-1, [...(roomy.at(-1) ?? []), x, y])
}

/** As an SVG path. The line of no length makes a single point show as a dot. */
export const pathOf = (signature: Signature): string =>
  signature.map((stroke) => `M${stroke.join(' ')}h0`).join('')
