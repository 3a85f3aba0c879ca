import type { AccessParts } from '../access/index.ts'
import type { Scope } from '../base/http.ts'
import type { Basics, FeatureWith } from '../feature/feature.ts'
import { formerIds } from '../store/former-ids.ts'
import type { Records } from '../store/records.ts'
import { Formats } from './formats.ts'
import { Keyring } from './keyring.ts'
import { Keys } from './keys/keys.ts'
import { keyRoutes } from './keys/routes.ts'
import { LinkedData } from './ldp/linked-data.ts'
import { contextRoutes } from './ldp/routes.ts'
import { DocumentSigners } from './mdoc/document-signers.ts'
import { publicKeyRoutes } from './routes.ts'
import { Signers } from './signers.ts'
import { type ObjectionToRemoved, Trust } from './trust/trust.ts'
import { TrustedIssuers } from './trust/trusted-issuers.ts'

export interface CredentialParts {
  keyring: Keyring
  keys: Keys
  signers: Signers
  linkedData: LinkedData
  formats: Formats
  trustedIssuers: TrustedIssuers
  trust: Trust
}

interface Needs extends Basics, AccessParts {
  objectionToRemoved: ObjectionToRemoved
  configurationsOf: Parameters<typeof keyRoutes>[1]['configurationsOf']
}

/** The venue's keys, the credential formats, and whose signatures are trusted. */
export function openCredentials(needs: Needs): FeatureWith<CredentialParts> {
  const { store, journal, tenants, publicUrl } = needs
  const keyring = new Keyring(needs, needs.vault)
  const signers = new Signers(needs, keyring, publicUrl)
  const linkedData = new LinkedData(needs)
  const documentSigners = new DocumentSigners(keyring, needs.clock)
  const formats = new Formats({ venueDids: keyring.dids, linkedData, documentSigners })
  const trustedIssuers = new TrustedIssuers(needs, needs.outbound)
  const trust = new Trust(keyring, trustedIssuers, publicUrl, linkedData, needs.objectionToRemoved)
  const keys = new Keys(needs, keyring, signers)
  const parts = { keyring, keys, signers, linkedData, formats, trustedIssuers, trust }
  const all = { ...needs, ...parts }

  // A restored kiosk goes on signing with its former id's keys, so removing that id must not cast doubt on them.
  function takeOver<Key extends { id: string; kiosk: string }>(records: Records<Key>): void {
    const former = (formerIds(store).get() ?? []).map(({ id }) => id)
    if (former.length === 0) return
    for (const { id: tenant } of tenants.list())
      for (const key of records.list(tenant))
        if (former.includes(key.kiosk) && !keyring.isRemoved(key.kiosk))
          records.save(tenant, { ...key, kiosk: journal.origin })
  }

  return {
    parts,
    async routes(scope) {
      keyRoutes(scope, all)
      await scope.register(async (contexts: Scope) => contextRoutes(contexts, all))
    },
    walletRoutes: (scope) => publicKeyRoutes(scope, all),
    ready: () =>
      store.whenWritable(() => {
        takeOver(keyring.codeKeys)
        takeOver(keyring.authorities)
        takeOver(keyring.importedLeaves)
        takeOver(keyring.dids.records)
      }),
  }
}
