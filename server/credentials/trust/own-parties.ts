import type { Keyring } from '../keyring.ts'
import { didParty, importedParty, type Party, venueParty } from './candidates.ts'

/** The authorities, imported certificates and DIDs of all the venue's kiosks, removed ones too. */
export function ownParties(keyring: Keyring, tenant: string): Party[] {
  const marked = (party: Party, kiosks: string[]): Party =>
    kiosks.some((kiosk) => keyring.isRemoved(kiosk)) ? { ...party, exposedAt: kiosks } : party
  const leaves = keyring.importedLeaves.list(tenant).map((leaf) => ({ ...leaf, party: importedParty(leaf) }))
  // One key may have been imported at several kiosks, and is lost with any of them.
  const kiosksWith = ({ ownLeaf }: Party): string[] =>
    leaves
      .filter(({ party }) => ownLeaf && party.ownLeaf?.publicKey.equals(ownLeaf.publicKey))
      .map(({ kiosk }) => kiosk)
  return [
    ...keyring.authorities.list(tenant).map(({ pem, kiosk }) => marked(venueParty(pem), [kiosk])),
    ...leaves.map(({ party }) => marked(party, kiosksWith(party))),
    ...keyring.dids.records.list(tenant).map((did) => marked(didParty(did), [did.kiosk])),
  ]
}
