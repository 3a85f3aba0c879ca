import { Enrolment, HandIn, MAX_DEEDS, MAX_HAND_IN_BYTES, Receipt } from '../phone/deeds.ts'
import { HeldChoice, HeldDeed, HeldLeft, MAX_LISTED_DEEDS, Phone } from '../door/phones.ts'
import { items, routes } from './route.ts'

export const phonesApi = routes('Phones', {
  'POST /v1/locks/:id/phones': {
    summary: 'Enrol the caller as a phone that may decide alone',
    description:
      'Also needs the role `door:scan`, and the session of a person or a paired device. A session is one phone, so a repeat gets the same answer.',
    needs: 'guests:read',
    audit: false,
    answer: Enrolment,
  },
  'POST /auth/hand-in': {
    summary: 'Hand in what a phone did alone',
    description: `Any computer of the venue takes it, from any origin, but not through the relay. At most ${MAX_DEEDS} deeds, 1 MB and 25,000 JSON values at a time. A repeat changes nothing. Without deeds, it only reports that the phone is in contact, which a phone does every 10 seconds. A 401 means that this computer does not know the phone: keep the deeds.`,
    body: HandIn,
    bodyLimit: MAX_HAND_IN_BYTES,
    answer: Receipt,
  },
  'GET /v1/phones': {
    summary: 'List the phones at doors',
    description:
      'Those heard from in the last day, and any whose deeds wait here or, while it is signed in, on the phone.',
    needs: 'guests:read',
    answer: items(Phone),
  },
  'GET /v1/phones/:id/held': {
    summary: "List a phone's deeds that wait for an admin",
    description: `The oldest ${MAX_LISTED_DEEDS}. Also needs the role \`guests:read\`.`,
    needs: 'staff:manage',
    answer: items(HeldDeed),
  },
  'POST /v1/phones/:id/held/accept': {
    summary: "Accept a phone's held deeds",
    description: 'Each is entered with its own time. Also needs the role `door:correct`.',
    needs: 'staff:manage',
    audit: 'device.entries_accepted',
    body: HeldChoice,
    answer: HeldLeft,
  },
  'POST /v1/phones/:id/held/discard': {
    summary: "Discard a phone's held deeds",
    needs: 'staff:manage',
    audit: 'device.entries_discarded',
    body: HeldChoice,
    answer: HeldLeft,
  },
})
