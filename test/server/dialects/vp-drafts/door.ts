import { doorAt } from '../../../support/credential-door.ts'
import { startKiosk } from '../../../support/kiosk.ts'
import { receive } from '../../../support/plain-wallet.ts'

export const outcome = ({ body }) => body.error ?? 'ok'
export const linkOf = ({ uri }) => Object.fromEntries(new URL(uri).searchParams)

/** An event's first door, which speaks draft 20. */
export async function draftDoor(drafts = {}, options = {}) {
  const kiosk = await startKiosk(options)
  const lock = doorAt(kiosk, { id: kiosk.event.lockId })
  const speak = (drafts, more = {}) => lock.change({ dialect: 'draft20', drafts, ...more })
  await speak(drafts)
  return {
    ...kiosk,
    ...lock,
    speak,
    guest: async (holder?) => receive((await kiosk.event.issue()).offerUri, holder),
    refusalOf: async (change) => {
      const { status, body } = await kiosk.api.call('PATCH', lock.path, change)
      return `${status} ${body.message}`
    },
  }
}
