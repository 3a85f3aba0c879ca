import { ScanAnswer } from '../door/verdict.ts'
import { SelfCheckIn, SelfCheckInSettings } from '../self-check-in/self-check-in.ts'
import { routes } from './route.ts'

export const selfCheckInApi = routes('Self check-in', {
  'GET /v1/events/:id/self-check-in': {
    summary: 'Read whether guests may check themselves in by name',
    needs: ['door:read', 'events:manage'],
    answer: SelfCheckInSettings,
  },
  'PUT /v1/events/:id/self-check-in': {
    summary: 'Allow or end self check-in',
    description:
      'It is off at first. It has no effect while the event is `keyBoundOnly`, nor at a door that asks for a credential.',
    needs: 'events:manage',
    audit: 'event.self_check_in_set',
    body: SelfCheckInSettings,
    answer: SelfCheckInSettings,
  },
  'POST /v1/locks/:id/self-check-ins': {
    summary: 'Check a guest in by their name and a second fact',
    description:
      'A wrong name and a wrong fact get the same answer. So does a guest whose name has had 5 misses, of which one is forgiven every 5 minutes. A caller may miss 10 times, and then 4 times a minute. Scans are never held up.',
    needs: 'door:scan',
    audit: false,
    body: SelfCheckIn,
    answer: ScanAnswer,
    errors: ['guest_not_recognised', 'self_check_in_off'],
  },
})
