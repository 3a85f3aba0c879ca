import { kioskWithDoor } from '../../../support/credential-door.ts'
import { MDL_QUERY, presentMdoc } from '../../../support/mdoc-wallet.ts'
import { certify } from '../../../support/other-issuer.ts'
import { answer, fetchRequest } from '../../../support/plain-wallet.ts'

/** A door for driving licences, which trusts the root above `signer`. */
export async function licenceDoor(settings = {}, trusted = {}) {
  const door = await kioskWithDoor({ credentialQuery: MDL_QUERY, ...settings })
  const root = await certify({ ca: true })
  await door.trust({ certificate: root.pem, ...trusted })
  return {
    ...door,
    root,
    signer: await certify({ by: root }),
    reasonFor: async (held) => (await presentMdoc(await held, await door.challenge())).body.error ?? 'ok',
    /** Sends what `make` builds for a new request, and returns the answer's body. */
    async send(make) {
      const request = await fetchRequest(await door.challenge())
      return (await answer(request, await make(request))).body
    },
  }
}
