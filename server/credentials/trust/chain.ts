import { X509Certificate } from 'node:crypto'

export const MAX_CHAIN_LENGTH = 5

/** From the leaf to the trust anchor, which may be the same certificate. */
export type Path = [X509Certificate, ...X509Certificate[]]

export function parseChain(x5c: unknown): X509Certificate[] {
  if (!Array.isArray(x5c) || x5c.length > MAX_CHAIN_LENGTH) return []
  try {
    return x5c.map((der) => new X509Certificate(Buffer.from(String(der), 'base64')))
  } catch {
    return []
  }
}

export function issued(issuer: X509Certificate, subject: X509Certificate): boolean {
  return issuer.ca && subject.checkIssued(issuer) && subject.verify(issuer.publicKey)
}

/** Checks signatures and CA flags. Dates and names are left to check at each use. */
export function pathTo(
  anchor: X509Certificate,
  [certificate, ...above]: X509Certificate[],
): Path | undefined {
  if (!certificate) return undefined
  if (certificate.raw.equals(anchor.raw)) return [anchor]
  if (issued(anchor, certificate)) return [certificate, anchor]
  const rest = above[0] && issued(above[0], certificate) ? pathTo(anchor, above) : undefined
  return rest && [certificate, ...rest]
}

export function validityOf(path: Path): { from: number; to: number } {
  return {
    from: Math.max(...path.map((link) => link.validFromDate.getTime())),
    to: Math.min(...path.map((link) => link.validToDate.getTime())),
  }
}

/** The certificate's alternative names of one kind. */
export function altNames({ subjectAltName = '' }: X509Certificate, kind: 'URI' | 'DNS'): string[] {
  // Node writes a name that holds a comma as a JSON string with that comma escaped, so this split is safe.
  return subjectAltName
    .split(', ')
    .filter((name) => name.startsWith(`${kind}:`))
    .map((name) => name.slice(kind.length + 1))
    .map((name) => (name.startsWith('"') ? (JSON.parse(name) as string) : name))
}

export function namesIssuer(leaf: X509Certificate, issuer: string): boolean {
  const host = URL.parse(issuer)?.hostname
  return (
    altNames(leaf, 'URI').includes(issuer) ||
    altNames(leaf, 'DNS').some((name) => name.toLowerCase() === host)
  )
}

export function hasWebName(leaf: X509Certificate): boolean {
  return altNames(leaf, 'URI').length + altNames(leaf, 'DNS').length > 0
}

/** Who a certificate says its owner is. It outlasts a renewal, and is never a URL or a DID. */
export function subjectOf({ subject, subjectAltName, fingerprint256 }: X509Certificate): string {
  const parts = [...(subject?.split('\n') ?? []), ...(subjectAltName ? [`altName=${subjectAltName}`] : [])]
  return parts.join(', ') || `sha256=${fingerprint256}`
}
