import { hash } from 'node:crypto'
import { DOMImplementation, DOMParser, type Element, XMLSerializer } from '@xmldom/xmldom'
import { setNodeDependencies } from 'xml-core'
import { Application, SignedXml } from 'xmldsigjs'
import { altered, checkSignature, fault, type Signers, signersOf } from './signed-list.ts'

const DSIG = 'http://www.w3.org/2000/09/xmldsig#'
/** Any other transform, such as an XPath, could leave a part of the list unsigned. */
const WHOLE = /#enveloped-signature$|\/xml-exc-c14n#(WithComments)?$|\/REC-xml-c14n-20010315(#WithComments)?$/
const FAMILIES = { ES: /#ecdsa-sha(\d+)$/, RS: /#rsa-sha(\d+)$/, PS: /#sha(\d+)-rsa-MGF1$/ }

setNodeDependencies({ DOMParser, XMLSerializer, DOMImplementation })
Application.setEngine('node', crypto)

export function parseXml(text: string): Element {
  const parser = new DOMParser({
    // XML 1.0 knows these line ends alone. The parser's own rule is that of 1.1, and would change signed text.
    normalizeLineEndings: (source) => source.replace(/\r\n?/g, '\n'),
    onError(level, message) {
      if (level !== 'warning') throw new Error(message)
    },
  })
  try {
    return parser.parseFromString(text, 'application/xml').documentElement as Element
  } catch {
    throw fault('malformed', 'The list is not well-formed XML. It may be cut off.')
  }
}

/** The elements at a path of children, in the namespace of `parent`. */
export function within(parent: Element, name: string, ...deeper: string[]): Element[] {
  const found = childrenOf(parent, parent.namespaceURI, name)
  const [next, ...rest] = deeper
  return next ? found.flatMap((child) => within(child, next, ...rest)) : found
}

function childrenOf(parent: Element, namespace: string | null, name: string): Element[] {
  return ([...parent.childNodes] as Element[]).filter(
    ({ localName, namespaceURI }) => localName === name && namespaceURI === namespace,
  )
}

/** Opens the library's canonical forms, so that the very text that was signed is the one that is read. */
class ListSignature extends SignedXml {
  signedInfo(): string {
    return this.TransformSignedInfo(this.document)
  }

  /** Changes `root`. XAdES's own properties are not read, so their reference is not followed. */
  signedText(root: Element): string {
    const id = root.getAttribute('Id')
    const reference = this.XmlSignature.SignedInfo.References.GetIterator().find(
      ({ Uri }) => !Uri || (id && Uri === `#${id}`),
    )
    const transforms = reference?.Transforms?.GetIterator() ?? []
    if (!reference || transforms.length === 0 || !transforms.every(({ Algorithm }) => WHOLE.test(Algorithm)))
      throw fault('malformed', "The list's signature does not cover the whole list.")
    const [, digest] = /#(sha(?:256|384|512))$/.exec(reference.DigestMethod.Algorithm) ?? []
    if (!digest) throw fault('malformed', "The list's digest algorithm is not one that is accepted.")
    // A reference within a document never covers comments.
    this.replaceCanonicalization = true
    const text: unknown = this.ApplyTransforms(reference.Transforms, root as never)
    if (
      typeof text !== 'string' ||
      !hash(digest, text, 'buffer').equals(reference.DigestValue ?? Buffer.of())
    )
      throw altered()
    return text
  }
}

/** Verifies an enveloped signature, and returns the document anew from the text that it covers. */
export function signedPartOf(root: Element): { signed: Element; signers: Signers } {
  const [element, ...more] = childrenOf(root, DSIG, 'Signature')
  if (!element || more.length > 0) throw fault('malformed', 'The list must have exactly one signature.')
  const signers = signersOf(
    within(element, 'KeyInfo', 'X509Data', 'X509Certificate').map(({ textContent }) =>
      Buffer.from(textContent ?? '', 'base64'),
    ),
  )
  const signature = new ListSignature(root.ownerDocument as never)
  signature.LoadXml(element as never)
  const method = signature.XmlSignature.SignedInfo.SignatureMethod.Algorithm
  const [algorithm = ''] = Object.entries(FAMILIES).flatMap(([family, pattern]) =>
    pattern.test(method) ? family + pattern.exec(method)?.[1] : [],
  )
  checkSignature(
    algorithm,
    signers[0],
    Buffer.from(signature.signedInfo()),
    signature.Signature ?? Buffer.of(),
  )
  return { signed: parseXml(signature.signedText(root)), signers }
}
