import { hash, type X509Certificate } from 'node:crypto'
import { isObject } from '../../base/json.ts'
import { CredentialFault } from '../fault.ts'
import { importPublicKey } from '../public-key.ts'
import type { ExpectedBinding, Shown } from '../shown.ts'
import { certificatesOf, CURVE_NAMES, isSignedWith, signerOf } from './cose.ts'
import { type MdocDocument, readDocuments } from './document.ts'
import { mdocLibrary } from './library.ts'
import { sessionTranscript } from './transcript.ts'

const LICENCE_NAMESPACE = 'org.iso.18013.5.1'
/** How the object identifier of each Brainpool curve begins, in DER. */
const BRAINPOOL = Buffer.from('06092b24030302080101', 'hex')
const SUPPORTED = `Only ${CURVE_NAMES.join(', ')} are supported.`

/** Node has these curves and Electron does not. Both refuse them, so that every kiosk gives the same verdict. */
function refuseBrainpool({ issuerSigned }: MdocDocument): void {
  if (certificatesOf(issuerSigned.issuerAuth).some((der) => der.includes(BRAINPOOL)))
    throw new CredentialFault('bad_signature', `The issuer signs on a Brainpool curve. ${SUPPORTED}`)
}

function checkContent({ issuerSigned, mso, docType }: MdocDocument): void {
  if (docType !== mso.docType)
    throw new CredentialFault('bad_signature', 'The document is not of the type that its issuer signed.')
  for (const [namespace, items] of issuerSigned.issuerNamespaces?.issuerNamespaces ?? []) {
    if (new Set(items.map((item) => item.elementIdentifier)).size < items.length)
      throw new CredentialFault('bad_signature', 'The document has an element twice.')
    for (const item of items) {
      const signed = mso.valueDigests.getDigestForNamespace(namespace, item.digestId)
      const digest = hash(mso.digestAlgorithm.replace('-', ''), item.encode({ asDataItem: true }), 'buffer')
      if (!signed || !digest.equals(signed))
        throw new CredentialFault('bad_signature', 'An element is not one that the issuer signed.')
    }
  }
}

/** ISO 18013-5 keeps one country's signer from issuing licences in the name of another. */
function checkCountry({ claims }: MdocDocument, leaf: X509Certificate | undefined): void {
  const licence = claims[LICENCE_NAMESPACE]
  const said = isObject(licence) ? licence.issuing_country : undefined
  const certified = /^C=(.*)$/m.exec(leaf?.subject ?? '')?.[1]
  if (said !== undefined && certified !== undefined && said !== certified)
    throw new CredentialFault('untrusted_issuer', "The licence names another country than its signer's.")
}

function deviceFault(problem: string): CredentialFault {
  return new CredentialFault('bad_holder_proof', problem)
}

/** What the device says by itself is covered by its signature, but never becomes a claim. */
async function checkDevice(document: MdocDocument, expected: ExpectedBinding): Promise<boolean> {
  const { deviceSigned, docType, claims } = document
  if (!deviceSigned) return false
  const { handover } = expected
  if (!handover) throw deviceFault('An mdoc can answer only a request of OID4VP 1.0 or of the browser.')
  const { deviceSignature } = deviceSigned.deviceAuth
  if (!deviceSignature) throw deviceFault('The device must sign its answer. A MAC is not accepted.')
  const device = await importPublicKey(isObject(claims.cnf) && claims.cnf.jwk)
  if (!device) throw deviceFault(`The device's key cannot be used. ${SUPPORTED}`)
  const { DeviceAuthentication } = mdocLibrary()
  const signed = DeviceAuthentication.create({
    sessionTranscript: sessionTranscript({ ...expected, handover }),
    docType,
    deviceNamespaces: deviceSigned.deviceNamespaces,
  }).encode({ asDataItem: true })
  if (!isSignedWith(deviceSignature, device.key, signed))
    throw deviceFault("The device's signature is not by the credential's key, or is for another request.")
  return true
}

function shownOf(document: MdocDocument): Shown {
  return {
    alleged: { family: 'mdoc', claims: document.claims },

    async checkIssuer(expected, trust) {
      refuseBrainpool(document)
      const signer = await signerOf(document.issuerSigned.issuerAuth, expected, trust, document.mso.docType)
      checkContent(document)
      checkCountry(document, signer.path?.[0])
      return { family: 'mdoc', claims: { ...document.claims, iss: signer.name }, signer }
    },

    checkHolder: (expected) => checkDevice(document, expected),
  }
}

export function readMdocs(text: string, most: number): Shown[] | undefined {
  const documents = readDocuments(text, most)
  if (documents !== 'brainpool') return documents?.map(shownOf)
  const refuse = (): Promise<never> =>
    Promise.reject(deviceFault(`The device's key is on a Brainpool curve. ${SUPPORTED}`))
  return [{ alleged: { family: 'mdoc', claims: {} }, checkIssuer: refuse, checkHolder: refuse }]
}
