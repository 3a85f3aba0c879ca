import type { ResolvedIssuer, TrustedIssuer } from '../../../shared/credentials/trust.ts'
import { Records } from '../../store/records.ts'
import type { Storage } from '../../store/storage.ts'

/** Doors and guests go by an issuer's id, so an issuer gets the same one whenever it is trusted. */
export class IssuerRecords extends Records<TrustedIssuer> {
  constructor(storage: Storage) {
    super(storage, 'trusted-issuer', {}, 'fields')
  }

  /** The issuer's record, or else the last one that it had before it was removed. */
  knownAs(tenant: string, { issuer, fingerprint, refreshFrom }: ResolvedIssuer): TrustedIssuer | undefined {
    const named = this.list(tenant).filter((one) => one.issuer === issuer)
    // Keys change. An anchor without a name is known by its certificate alone.
    return (
      named.find((one) => one.fingerprint === fingerprint) ??
      named.find((one) => refreshFrom && one.refreshFrom) ??
      this.#removed(tenant).findLast(
        (one) => one.issuer === issuer && (issuer !== undefined || one.fingerprint === fingerprint),
      )
    )
  }

  #removed(tenant: string): TrustedIssuer[] {
    return this.history(tenant).flatMap(({ id, version: { value } }) =>
      value && !this.findShared(tenant, id) ? (value as TrustedIssuer) : [],
    )
  }
}
