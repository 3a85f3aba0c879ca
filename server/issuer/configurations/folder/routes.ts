import { z } from 'zod'
import type { Role } from '../../../../shared/access/access.ts'
import { MAX_IMAGE_BYTES } from '../../../../shared/issuer/issuance.ts'
import type { Audit } from '../../../access/audit.ts'
import { requireRole } from '../../../access/guard.ts'
import type { Scope } from '../../../base/http.ts'
import { MANAGE } from '../routes.ts'
import { kindOf } from './layout.ts'
import { loadFile, type LoadingParts } from './load-file.ts'

const PRESENTATIONS: Role = 'presentation:manage'
const FileQuery = z.object({ path: z.string().max(500).describe('Such as credentials/member.json') })

export function configFileRoutes(scope: Scope, parts: LoadingParts & { audit: Audit }): void {
  scope.removeAllContentTypeParsers()
  scope.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) => done(null, body))

  scope.post(
    '/v1/configuration-files',
    {
      config: { needs: [MANAGE, PRESENTATIONS], audit: false },
      bodyLimit: MAX_IMAGE_BYTES,
      schema: {
        tags: ['Credential configurations'],
        summary: 'Load one file of a configuration folder, from its bytes',
        querystring: FileQuery,
      },
    },
    async ({ principal, query: { path }, body }) => {
      requireRole(principal, kindOf(path)?.kind === 'presentation' ? PRESENTATIONS : MANAGE)
      const loaded = await loadFile(
        parts,
        principal.tenant,
        path,
        Buffer.isBuffer(body) ? body : Buffer.alloc(0),
      )
      if (loaded.outcome === 'saved')
        parts.audit.record(principal, { action: 'configuration.file_loaded', label: path })
      return loaded
    },
  )
}
