import type { IssuerPreview, IssuerSource, TrustedIssuer } from '../../../shared/credentials/trust.ts'
import { m } from '../../ui/paraglide/messages.js'
import { staff } from '../../ui/session.svelte.ts'
import { draftOf, settingsOf } from './settings-draft.ts'
import { MAX_SOURCE_BYTES, sourceIn, textOfFile } from './source.ts'
import { explained, suggestedName } from './wording.ts'

/** The server may make four fetches of 15 s each. */
const TIMEOUT_MS = 65_000

/** An issuer on its way to being trusted: given, looked at, then accepted. */
export class NewIssuer {
  text = $state('')
  readonly given = $derived(sourceIn(this.text))
  /** The name in its credentials, where the source does not say. */
  identifier = $state('')
  settings = $state(draftOf({}))
  preview = $state.raw<{ source: IssuerSource; resolved: IssuerPreview; known?: TrustedIssuer }>()

  get asksIdentifier(): boolean {
    return this.given?.kind === 'certificate' || (this.given?.kind === 'jwks' && !this.given.source.issuer)
  }

  async read(file: File): Promise<void> {
    if (file.size > MAX_SOURCE_BYTES) throw new Error(m.issuers_unrecognised())
    const text = textOfFile(new Uint8Array(await file.arrayBuffer()))
    if (!sourceIn(text)) throw new Error(m.issuers_unrecognised())
    this.text = text
  }

  async look(trusted: TrustedIssuer[]): Promise<void> {
    if (!this.given) throw new Error(m.issuers_unrecognised())
    const issuer = this.asksIdentifier && this.identifier.trim()
    const source = { ...this.given.source, ...(issuer && { issuer }) }
    const resolved = await staff
      .call('POST /v1/trusted-issuers/preview', { body: source, timeoutMs: TIMEOUT_MS })
      .catch(explained)
    const known = trusted.find(({ id }) => id === resolved.before?.id)
    this.settings = draftOf(resolved.before ?? { name: suggestedName(resolved) })
    this.preview = { source, resolved, known }
  }

  async accept(): Promise<void> {
    if (!this.preview) return
    const { source, resolved } = this.preview
    const issuer = { ...source, ...settingsOf(this.settings), fingerprint: resolved.fingerprint }
    await staff.call('POST /v1/trusted-issuers', { body: issuer, timeoutMs: TIMEOUT_MS }).catch(explained)
  }
}
