import { z } from 'zod'
import { CopyChanges, CopyPage, CopyStart, MAX_WAIT_SECONDS } from '../phone/copy.ts'
import { routes, streamed } from './route.ts'

const FOR_STAFF = 'It is for signed-in staff and paired devices that also have the role `door:scan`.'
const Cursor = z.string().min(1).max(4000)

export const phoneCopyApi = routes('Phones', {
  'GET /v1/locks/:id/copy': {
    summary: 'Begin the copy by which a phone decides alone',
    description: `Read each page with the cursor, in any order, and then the changes until \`more\` is false. ${FOR_STAFF}`,
    needs: 'guests:read',
    answer: streamed(CopyStart),
    errors: ['busy'],
  },
  'GET /v1/locks/:id/copy/pages/:page': {
    summary: "Read a page of a door's copy",
    description: `It holds no e-mail address, and barcodes only as digests. ${FOR_STAFF}`,
    needs: 'guests:read',
    query: z.object({ cursor: Cursor }),
    answer: streamed(CopyPage),
    errors: ['busy'],
  },
  'GET /v1/locks/:id/copy/changes': {
    summary: "Read or wait for the changes to a door's copy",
    description: `A row replaces the one with its id. Once \`more\` is false, the copy contains all that this computer had answered before it was asked. ${FOR_STAFF}`,
    needs: 'guests:read',
    query: z.object({
      cursor: Cursor,
      wait: z.coerce
        .number()
        .min(0)
        .max(MAX_WAIT_SECONDS)
        .default(0)
        .describe('How many seconds to wait if nothing has changed.'),
    }),
    answer: streamed(CopyChanges),
    errors: ['busy'],
  },
})
