import { webUrl, withoutEndSlash } from '../protocol/addresses.ts'
import { kioskSeconds } from '../protocol/clock.ts'
import { send, successful } from '../protocol/http.ts'
import { type Certificate, isSignedBy, parseCertificate, parsePem } from './certificates.ts'

const MAX_CHAIN = 8

/** Each root is a PEM, a venue's URL, or a key identifier or fingerprint. Throws if it cannot tell. */
export async function isUnderRoot(roots: string[], x5c: Uint8Array[]): Promise<boolean> {
  const chain = await soundPart(x5c.slice(0, MAX_CHAIN).map(parseCertificate))
  if (chain.length === 0) return false
  return anyHolds(roots, async (root) => {
    if (root.includes('-----BEGIN')) return endsIn(chain, parsePem(root))
    if (webUrl(root)) return endsIn(chain, await authorityOf(root))
    const isNamed = ({ identifiers }: Certificate): boolean =>
      identifiers.includes(root) || identifiers.includes(root.replaceAll(':', '').toLowerCase())
    if (chain.some(isNamed)) return true
    // An `x5c` omits its root, so the root is fetched from the signer's venue and must match the identifier.
    const venue = chain[0]?.uris.find((uri) => webUrl(uri))
    return venue !== undefined && endsIn(chain, (await authorityOf(venue)).filter(isNamed))
  })
}

/** True if any check passes. A check's error is thrown only if none passes. */
export async function anyHolds<T>(items: T[], holds: (item: T) => Promise<boolean>): Promise<boolean> {
  const failures: unknown[] = []
  for (const item of items) {
    if (await holds(item).catch((error: unknown) => void failures.push(error))) return true
  }
  if (failures.length > 0) throw failures[0]
  return false
}

/** The chain from its leaf up, as far as each certificate is valid and vouches for the one before. */
async function soundPart(chain: Certificate[]): Promise<Certificate[]> {
  const sound: Certificate[] = []
  for (const certificate of chain) {
    const below = sound.at(-1)
    if (!(below ? await certifies(certificate, below, sound.length - 1) : isUsable(certificate))) break
    sound.push(certificate)
  }
  return sound
}

async function endsIn(chain: Certificate[], roots: Certificate[]): Promise<boolean> {
  for (const root of roots) {
    for (const [depth, certificate] of chain.entries()) {
      if (certificate.identifiers[0] === root.identifiers[0]) return true
      if (await certifies(root, certificate, depth)) return true
    }
  }
  return false
}

async function certifies(authority: Certificate, certificate: Certificate, depth: number): Promise<boolean> {
  return isUsable(authority) && authority.mayCertify(depth) && isSignedBy(certificate, authority)
}

function isUsable(certificate: Certificate): boolean {
  return certificate.isUsableAt(kioskSeconds() * 1000)
}

async function authorityOf(venue: string): Promise<Certificate[]> {
  return parsePem(successful(await send(`${withoutEndSlash(venue)}/authority.pem`)).text)
}
