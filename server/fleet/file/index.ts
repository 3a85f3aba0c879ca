import type { AccessParts } from '../../access/index.ts'
import { ApiError } from '../../base/errors.ts'
import type { CredentialParts } from '../../credentials/index.ts'
import type { Basics, Feature } from '../../feature/feature.ts'
import type { FleetParts } from '../index.ts'
import { JoinByFile } from './join-by-file.ts'
import { journalFileRoutes } from './routes.ts'
import { Uploads } from './uploads.ts'

/** Journals as a file, for doors with no network. */
export function openJournalFiles(parts: Basics & AccessParts & CredentialParts & FleetParts): Feature {
  const stop = new AbortController()
  const uploads = new Uploads(parts.data)
  const joinByFile = new JoinByFile(parts)
  return {
    routes: (scope) => journalFileRoutes(scope, { ...parts, uploads, joinByFile, stopping: stop.signal }),
    stop: () => stop.abort(new ApiError(503, 'stopping', 'The computer is stopping. Import the file again.')),
  }
}
