import type { Audit } from '../../../access/audit.ts'
import { requireRole } from '../../../access/guard.ts'
import type { Scope } from '../../../base/http.ts'
import { serve } from '../../../base/serve.ts'
import { kindOf } from './layout.ts'
import { loadFile, type LoadingParts } from './load-file.ts'

export function configFileRoutes(scope: Scope, parts: LoadingParts & { audit: Audit }): void {
  scope.removeAllContentTypeParsers()
  scope.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) => done(null, body))

  serve(scope, 'POST /v1/configuration-files', async ({ principal, query: { path }, body }) => {
    requireRole(principal, kindOf(path)?.kind === 'presentation' ? 'presentation:manage' : 'issuance:manage')
    const loaded = await loadFile(
      parts,
      principal.tenant,
      path,
      Buffer.isBuffer(body) ? body : Buffer.alloc(0),
    )
    if (loaded.outcome === 'saved')
      parts.audit.record(principal, { action: 'configuration.file_loaded', label: path })
    return loaded
  })
}
