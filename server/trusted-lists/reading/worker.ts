import { ApiError } from '../../base/errors.ts'
import { serveJobs } from '../../base/workers.ts'
import type { Job, Reading } from './reader.ts'
import { fault } from './signed-list.ts'

serveJobs(async ({ file, authorities }: Job): Promise<Reading> => {
  const bytes = Buffer.from(file, 'base64')
  try {
    return authorities
      ? (await import('./revocation-list.ts')).readRevocationList(bytes, authorities)
      : await (await import('./trusted-list.ts')).readTrustedList(bytes)
  } catch (error) {
    // Each library has errors of its own for bad input, and some quote that input.
    throw error instanceof ApiError
      ? error
      : fault('malformed', 'The list or its signature is damaged, or in a form that is not read.')
  }
})
