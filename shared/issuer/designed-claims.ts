import { isObject, type JsonObject } from '../base/json.ts'
import type { CredentialConfig } from './issuance.ts'

const membersOf = (value: unknown): Map<string, unknown> =>
  new Map(Object.entries(isObject(value) ? value : {}))

function designed(samples: unknown, frame: unknown): JsonObject {
  const [values, frames] = [membersOf(samples), membersOf(frame)]
  const withheld = frames.get('_sd')
  const listed = Array.isArray(withheld) ? withheld.filter((name) => typeof name === 'string') : []
  const names = [...new Set([...values.keys(), ...listed, ...frames.keys()])]
  return Object.fromEntries(
    names
      .filter((name) => name !== '_sd' && name !== '_sd_decoy')
      .map((name) => {
        const value = values.get(name)
        if (value !== undefined && !isObject(value)) return [name, value]
        const parts = designed(value, frames.get(name))
        return [name, Object.keys(parts).length > 0 ? parts : (value ?? '')]
      }),
  )
}

/** Every claim of a design with its sample value. One that only the frame names has an empty text. */
export function designedClaims(config: Pick<CredentialConfig, 'claims' | 'disclosureFrame'>): JsonObject {
  return designed(config.claims, config.disclosureFrame)
}

/** Whether the claims say nothing at all. */
export function isBlank(value: unknown): boolean {
  if (typeof value === 'string') return value.trim() === ''
  return typeof value === 'object' && Object.values(value ?? {}).every(isBlank)
}

export function cardNameOf({ id, config }: CredentialConfig): string {
  const metadata = isObject(config.credential_metadata) ? config.credential_metadata : {}
  const [display]: unknown[] = Array.isArray(metadata.display) ? metadata.display : (config.display ?? [])
  return isObject(display) && typeof display.name === 'string' ? display.name : id
}
