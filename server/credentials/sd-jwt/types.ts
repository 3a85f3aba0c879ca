import type { JsonObject } from '../../base/json.ts'

/** The types that an SD-JWT VC says it has. Each is only as good as its issuer's word. */
export function vctsOf({ vct, aka_vcts }: JsonObject): unknown[] {
  return [vct, ...(Array.isArray(aka_vcts) ? (aka_vcts as unknown[]) : [])]
}
