import { isObject, type JsonObject } from '../../../shared/base/json.ts'
import { type ClaimField, claimsOf, fieldsOf, labelOf } from '../../../shared/issuer/claim-fields.ts'
import { cardNameOf, designedClaims } from '../../../shared/issuer/designed-claims.ts'
import type { CredentialConfig } from '../../../shared/issuer/issuance.ts'
import { errorText } from '../../ui/errors.ts'
import { m } from '../../ui/paraglide/messages.js'

export type ClaimsMode = 'configured' | 'form' | 'json'

/** The claims that an offer gives one credential. What was typed moves between the form and the JSON. */
export class ClaimsDraft {
  readonly id: string
  readonly name: string
  fields = $state<ClaimField[]>([])
  json = $state('')
  /** Why the last change of mode was not made. */
  problem = $state<string>()
  #mode = $state<ClaimsMode>('configured')

  constructor(design: CredentialConfig) {
    const { id, claimsWebhook } = design
    const name = cardNameOf(design)
    this.id = id
    this.name = name.toLowerCase() === id.toLowerCase() ? name : `${name} (${id})`
    this.#hold(designedClaims(design))
    if (!claimsWebhook) this.#mode = this.fields.length > 0 ? 'form' : 'json'
  }

  get mode(): ClaimsMode {
    return this.#mode
  }

  set mode(mode: ClaimsMode) {
    try {
      const claims = this.read()
      if (claims) this.#hold(claims)
    } catch (error) {
      this.problem = errorText(error)
      if (mode !== 'configured') return
    }
    this.problem = undefined
    this.#mode = mode
  }

  /** Returns nothing if the configuration is to supply the claims. Throws if they are not valid. */
  read(): JsonObject | undefined {
    if (this.#mode === 'configured') return undefined
    if (this.#mode === 'form') {
      return claimsOf(this.fields, (field) => {
        const wording = field.kind === 'number' ? m.sessions_not_number : m.sessions_not_json
        throw new Error(wording({ name: labelOf(field) }))
      })
    }
    let claims: unknown
    try {
      claims = JSON.parse(this.json)
    } catch (cause) {
      throw new Error(m.sessions_not_json({ name: this.name }), { cause })
    }
    if (!isObject(claims)) throw new Error(m.sessions_not_object({ name: this.name }))
    return claims
  }

  #hold(claims: JsonObject): void {
    this.fields = fieldsOf(claims)
    this.json = JSON.stringify(claims, null, 2)
  }
}
