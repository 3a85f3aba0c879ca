import { familyOf } from '../../shared/credentials/formats.ts'
import { issueJwtVc } from './jwt-vc/issue.ts'
import { edwardsKeyOf, issueLdpVc } from './ldp/issue.ts'
import type { LinkedData } from './ldp/linked-data.ts'
import type { DocumentSigners } from './mdoc/document-signers.ts'
import { issueMdoc } from './mdoc/issue.ts'
import { issueSdJwtVc } from './sd-jwt/issue.ts'
import type { Signer } from './signers.ts'
import type { Signed, Unsigned } from './unsigned.ts'
import type { VenueDids } from './venue-dids.ts'

interface Parts {
  venueDids: VenueDids
  linkedData: LinkedData
  documentSigners: DocumentSigners
}

/** Signs a credential in whichever format it names. */
export class Formats {
  readonly #venueDids: VenueDids
  readonly #linkedData: LinkedData
  readonly #documentSigners: DocumentSigners

  constructor({ venueDids, linkedData, documentSigners }: Parts) {
    this.#documentSigners = documentSigners
    this.#linkedData = linkedData
    this.#venueDids = venueDids
  }

  sign(tenant: string, signer: Signer, unsigned: Unsigned): Promise<Signed> {
    switch (familyOf(unsigned.format)) {
      case 'sd-jwt':
        return issueSdJwtVc(signer, unsigned)
      case 'jwt-vc':
        return issueJwtVc(signer.key, this.#venueDids.of(tenant, signer.key), unsigned)
      case 'ldp-vc': {
        const key = edwardsKeyOf(signer.key)
        return issueLdpVc(this.#linkedData, tenant, { key, did: this.#venueDids.of(tenant, key) }, unsigned)
      }
      case 'mdoc':
        return this.#documentSigners.of(tenant, signer).then((certified) => issueMdoc(certified, unsigned))
      default:
        throw new Error(`No credential has the format ${unsigned.format}`)
    }
  }
}
