import { getCACertificates, setDefaultCACertificates } from 'node:tls'

/**
 * Node alone trusts only its own list, so a venue's private authority would be refused by mail, webhooks and every
 * other connection that we open. This holds for the calling thread.
 */
export function trustSystemAuthorities(): void {
  setDefaultCACertificates([...getCACertificates('default'), ...getCACertificates('system')])
}
