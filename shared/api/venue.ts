import { z } from 'zod'
import { BackupContents, MAX_BACKUP_UPLOAD_GIB } from '../operations/backups.ts'
import { Reachability, Setup, SetupResult, Venue, VenueChange } from '../venue/venue.ts'
import { bytes, nothing, routes } from './route.ts'

const restorer = { needs: 'venue:setup', machineWide: true, audit: false } as const
const TOO_LATE = ['already_set_up', 'already_joining'] as const

export const venueApi = routes('Venue', {
  'POST /v1/setup': {
    summary: 'Set up the venue, its first admin and its first event',
    needs: 'venue:setup',
    machineWide: true,
    audit: 'venue.set_up',
    body: Setup,
    answer: SetupResult,
    errors: ['already_set_up', 'already_joining', 'cannot_listen'],
  },
  'PUT /v1/setup/backup': {
    summary: `Send a backup file to restore, of up to ${MAX_BACKUP_UPLOAD_GIB} GiB`,
    description: "Only before set-up, and only with the set-up link's session.",
    ...restorer,
    body: bytes('application/octet-stream'),
    answer: nothing(),
    errors: [...TOO_LATE, 'busy', 'no_room', 'file_too_large', 'file_cut_off'],
  },
  'POST /v1/setup/backup/contents': {
    summary: 'Check the backup file that was sent, and read what it holds',
    ...restorer,
    body: z.object({ passphrase: z.string().min(1).max(1000) }),
    answer: BackupContents,
    errors: [
      ...TOO_LATE,
      'busy',
      'no_room',
      'stopping',
      'wrong_password',
      'unreadable_file',
      'file_cut_off',
      'file_altered',
      'file_too_new',
    ],
  },
  'POST /v1/setup/restore': {
    summary: 'Restore the backup that was checked',
    description: 'The server then starts again on the same port, and `GET /health` gives a new `instance`.',
    ...restorer,
    body: z.object({ id: z.string().max(100) }),
    answer: nothing(202),
    errors: TOO_LATE,
  },
  'GET /v1/venue': { summary: "Read the venue's settings", needs: 'door:read', answer: Venue },
  'PATCH /v1/venue': {
    summary: "Change the venue's settings",
    description: 'Only the tenant `main` may change `phoneAccess`.',
    needs: 'venue:manage',
    audit: 'venue.changed',
    body: VenueChange,
    answer: Venue,
    errors: ['cannot_listen'],
  },
  'GET /v1/venue/reachability': {
    summary: 'Check whether phones can reach this computer',
    needs: 'door:read',
    answer: Reachability,
  },
})
