import { hash, X509Certificate } from 'node:crypto'
import type { ListSigner } from '../../shared/credentials/trusted-lists.ts'
import { pathTo, validityOf } from '../credentials/trust/chain.ts'
import { fault } from './reading/signed-list.ts'
import type { ListReading } from './reading/trusted-list.ts'

export function describeSigner(pem: string): ListSigner {
  const { subject = '', raw, validToDate } = new X509Certificate(pem)
  return {
    subject: subject.replaceAll('\n', ', '),
    fingerprint: hash('sha256', raw),
    validTo: validToDate.toISOString(),
  }
}

function refuse({ signers: [pem = ''] }: ListReading): never {
  const { subject, fingerprint } = describeSigner(pem)
  throw fault(
    'wrong_signer',
    `The list is signed by another signer: ${subject.slice(0, 200)} (${fingerprint}).`,
  )
}

/** The certificate in the list that the admin has confirmed. */
export function confirmedSigner(list: ListReading, fingerprint: string): string {
  const wanted = fingerprint.replace(/[\s:]/g, '').toLowerCase()
  return list.signers.find((pem) => describeSigner(pem).fingerprint === wanted) ?? refuse(list)
}

/** Throws unless the trusted key signed the list, or certified its signer for the day on which it was issued. */
export function checkSigner(list: ListReading, trustedPem: string): void {
  const trusted = new X509Certificate(trustedPem)
  const chain = list.signers.map((pem) => new X509Certificate(pem))
  if (chain[0]?.publicKey.equals(trusted.publicKey)) return
  const { from, to } = validityOf(pathTo(trusted, chain) ?? refuse(list))
  if (list.issuedAt < from || list.issuedAt > to)
    throw fault('wrong_signer', "The signer's certificate was not valid when the list was issued.")
}
