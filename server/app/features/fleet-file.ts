import { ApiError } from '../../base/errors.ts'
import { JoinByFile } from '../../fleet/file/join-by-file.ts'
import { journalFileRoutes } from '../../fleet/file/routes.ts'
import { Uploads } from '../../fleet/file/uploads.ts'
import type { Feature } from './feature.ts'

/** Journals as a file, for doors with no network. */
export const fleetFile: Feature = (parts) => {
  const stop = new AbortController()
  const uploads = new Uploads(parts.data)
  const joinByFile = new JoinByFile(parts)
  return {
    routes: (scope) => journalFileRoutes(scope, { ...parts, uploads, joinByFile, stopping: stop.signal }),
    stop: () => stop.abort(new ApiError(503, 'stopping', 'The kiosk is stopping. Import the file again.')),
  }
}
