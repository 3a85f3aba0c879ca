import { randomUUID } from 'node:crypto'
import { STAFF_ROLES } from '../../../shared/access/access.ts'
import { LocalDoor } from '../../../shared/phone/local-door.ts'
import { startKiosk } from '../../support/kiosk.ts'

export const SCANS = 'POST /v1/locks/:id/scans'
export const CHECK_INS = 'POST /v1/locks/:id/check-ins'
export const PARTIES = 'POST /v1/locks/:id/party-check-ins'
export const ANSWERS = 'POST /v1/locks/:id/verdicts/:verdictId/answers'
export const COUNTS = 'POST /v1/locks/:id/counts'
export const UNDO_OWN = 'POST /v1/passes/:id/undo-own'
export const NAME = 'Phone 1'

/** Its clock moves only when it is told to, so that a phone and the server judge at the same moment. */
export async function startStillKiosk() {
  let now = Date.now()
  const clock = () => now
  return { ...(await startKiosk({ clock })), clock, advance: (ms) => (now += ms) }
}

/** A `LocalDoor` with the copy of a real server. `api` is a paired device's. */
export async function phoneAt(api, id, clock, role = 'door') {
  const stored = []
  const copy = { rows: new Map() }
  let door, cursor

  function reload() {
    door = new LocalDoor({ clock, newId: randomUUID, principal: { name: NAME, roles: STAFF_ROLES[role] } })
    door.load(copy.head)
    door.apply([...copy.rows.values()], [], copy.pulse)
    door.commit(JSON.parse(JSON.stringify(stored)))
  }

  async function start() {
    const { head, pulse, pages, ...begun } = await api.send('GET /v1/locks/:id/copy', { id })
    Object.assign(copy, { head, pulse, rows: new Map() })
    cursor = begun.cursor
    for (let page = 0; page < pages; page++) {
      const { rows } = await api.send('GET /v1/locks/:id/copy/pages/:page', { id, page, query: { cursor } })
      for (const row of rows) copy.rows.set(row[0], row)
    }
    reload()
    await sync()
  }

  async function sync() {
    const changes = await api.send('GET /v1/locks/:id/copy/changes', { id, query: { cursor, wait: 0 } })
    if (changes.state === 'stale') return start()
    const { head = copy.head, pulse, rows, gone, more } = changes
    cursor = changes.cursor
    Object.assign(copy, { head, pulse })
    for (const row of rows) copy.rows.set(row[0], row)
    for (const passId of gone) copy.rows.delete(passId)
    if (changes.head) door.load(head)
    door.apply(rows, gone, pulse)
    if (more) await sync()
  }

  function keep(deeds) {
    stored.push(...deeds)
    door.commit(deeds)
  }

  await start()
  return {
    stored,
    sync,
    reload,
    get door() {
      return door
    },
    /** For when the server has had all deeds. */
    async catchUp() {
      await sync()
      door.forget(stored.splice(0).map((deed) => deed.id))
    },
    alone(name, input) {
      const { answer, deeds } = door.answer(name, { id, ...input })
      keep(deeds)
      return answer
    },
    async inContact(name, input) {
      const answer = await api.send(name, { id, ...input })
      keep(door.saw(name, { id, ...input }, answer))
      return answer
    },
  }
}
