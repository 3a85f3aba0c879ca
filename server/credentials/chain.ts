import { type KeyObject, X509Certificate } from 'node:crypto'

const MAX_CHAIN_LENGTH = 5

/** An `x5c` whose signatures lead to a trust anchor. Dates and names are left to check at each use. */
export interface TrustedChain {
  key: KeyObject
  validFrom: number
  validTo: number
  altNames: string[]
}

function parseChain(x5c: unknown): X509Certificate[] {
  if (!Array.isArray(x5c) || x5c.length > MAX_CHAIN_LENGTH) return []
  try {
    return x5c.map((der) => new X509Certificate(Buffer.from(String(der), 'base64')))
  } catch {
    return []
  }
}

function issued(issuer: X509Certificate, subject: X509Certificate): boolean {
  return issuer.ca && subject.checkIssued(issuer) && subject.verify(issuer.publicKey)
}

export function validateChain(x5c: unknown, anchors: X509Certificate[]): TrustedChain | undefined {
  const chain = parseChain(x5c)
  const [leaf] = chain
  if (!leaf) return undefined
  for (const [index, certificate] of chain.entries()) {
    const anchor = anchors.find((candidate) => issued(candidate, certificate))
    if (anchor) {
      const path = [...chain.slice(0, index + 1), anchor]
      return {
        key: leaf.publicKey,
        validFrom: Math.max(...path.map((link) => link.validFromDate.getTime())),
        validTo: Math.min(...path.map((link) => link.validToDate.getTime())),
        // Node writes a comma inside a name as an escape, so this split is safe.
        altNames: leaf.subjectAltName?.split(', ') ?? [],
      }
    }
    const next = chain[index + 1]
    if (!next || !issued(next, certificate)) break
  }
  return undefined
}

export function chainNames({ altNames }: TrustedChain, issuer: string): boolean {
  const host = URL.parse(issuer)?.hostname
  return altNames.some(
    (name) =>
      name === `URI:${issuer}` ||
      name === `URI:${JSON.stringify(issuer)}` ||
      (!!host && name === `DNS:${host}`),
  )
}
