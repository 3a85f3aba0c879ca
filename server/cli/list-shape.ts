import { Refusal } from '../base/errors.ts'
import type { ListShape } from '../status/own-lists.ts'

const MAX_LIST = 10_000_000

export function listShapeFrom({ STATUS_BITS: bits, STATUS_LENGTH: length }: NodeJS.ProcessEnv): ListShape {
  const statusBits = ([1, 2, 4, 8] as const).find((allowed) => String(allowed) === bits)
  if (bits && !statusBits) throw new Refusal(`STATUS_BITS must be 1, 2, 4 or 8, not "${bits}".`)
  if (length && !(/^[1-9]\d*$/.test(length) && Number(length) <= MAX_LIST))
    throw new Refusal(`STATUS_LENGTH must be a number from 1 to ${MAX_LIST}, not "${length}".`)
  return { statusBits, statusListSize: length ? Number(length) : undefined }
}
