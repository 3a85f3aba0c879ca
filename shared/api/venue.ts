import { Reachability, Setup, SetupResult, Venue, VenueChange } from '../venue/venue.ts'
import { routes } from './route.ts'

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
