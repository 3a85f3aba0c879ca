import { z } from 'zod'
import { GuestHost, HostField, HostNotice } from '../hosts/hosts.ts'
import { items, nothing, routes } from './route.ts'

export const hostsApi = routes('Hosts', {
  'GET /v1/events/:id/hosts': {
    summary: "Read which field holds an event's hosts",
    needs: 'events:manage',
    answer: HostField.extend({ canMail: z.boolean().describe('This computer has a mail server.') }),
  },
  'PUT /v1/events/:id/hosts': {
    summary: "Name the field that holds an event's hosts",
    description:
      'When a guest first arrives, an address in that field gets a mail. Staff and paired devices with the name in it get a notice. Both lapse after two hours.',
    needs: 'events:manage',
    audit: 'event.hosts_saved',
    body: HostField,
    answer: HostField,
  },
  'GET /v1/events/:id/hosts/:passId': {
    summary: "Read whether a guest's host was told",
    needs: 'guests:read',
    answer: GuestHost.partial().describe('Empty if the guest has no host.'),
  },
  'GET /v1/host-notices': {
    summary: "List the arrivals of the caller's own guests",
    description: 'Those of the last two hours that have not been marked as seen.',
    needs: 'guests:read',
    answer: items(HostNotice),
  },
  'POST /v1/host-notices/:id/seen': {
    summary: "Mark the arrival of one's own guest as seen",
    needs: 'guests:read',
    audit: false,
    answer: nothing(),
  },
})
