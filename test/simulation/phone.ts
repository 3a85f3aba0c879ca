import assert from 'node:assert/strict'
import { gunzipSync } from 'node:zlib'
import { newId } from '../../server/base/random.ts'
import { newAnswerer } from '../../server/phones/copy/answering.ts'
import { subjectFinder } from '../../server/phones/copy/subjects.ts'
import { MAIN_TENANT as TENANT, STAFF_ROLES } from '../../shared/access/access.ts'
import { LocalDoor } from '../../shared/phone/local-door.ts'
import { trueTime } from './world/time.ts'

/** One for each process of a server, in place of its thread. */
const answerers = new WeakMap()

function askForCopy(computer, lockId, question) {
  return computer.run((parts) => {
    if (!answerers.has(parts)) answerers.set(parts, newAnswerer())
    const questions = [{ ...question, subject: subjectFinder(parts)({ tenant: TENANT, lockId }) }]
    const [{ bytes, isZipped }] = answerers.get(parts)({ file: parts.store.file, questions })
    return JSON.parse(Buffer.from(isZipped ? gunzipSync(bytes) : bytes))
  })
}

/** A paired phone: the real `LocalDoor`, and what a browser would have stored for it. */
export class Phone {
  isInContact = true
  /** Not yet handed in. */
  unsent = []
  /** All that lies on top of the copy. */
  #deeds = []
  #copy

  constructor(name, lockId, clockOffset) {
    Object.assign(this, { name, lockId, clock: () => trueTime() + clockOffset })
  }

  /** Its unsent deeds stay, and go in under the new pairing. */
  pair(computer) {
    const device = { tenant: TENANT, id: newId(), name: this.name, kind: 'device', role: 'door' }
    const { token, principal } = computer.run(({ sessions }) => sessions.open(device, {}))
    const headers = { authorization: `Bearer ${token}` }
    this.enrolment = computer.serve(principal, 'POST /v1/locks/:id/phones', { id: this.lockId }, {}, headers)
    Object.assign(this, { principal, home: computer, isInContact: true })
    this.#copy = undefined
    this.sync()
  }

  sync() {
    const ask = (question) => askForCopy(this.home, this.lockId, question)
    if (!this.#copy) {
      const { head, pulse, cursor, pages } = ask({ wants: 'start' })
      const rows = Array.from(
        { length: pages },
        (_, page) => ask({ wants: 'page', cursor, page }).rows,
      ).flat()
      this.#copy = { head, pulse, cursor, rows: new Map(rows.map((row) => [row[0], row])) }
      this.reload()
    }
    const copy = this.#copy
    const {
      state,
      head = copy.head,
      pulse,
      cursor,
      rows,
      gone,
      more,
    } = ask({ wants: 'changes', cursor: copy.cursor })
    if (state === 'stale') {
      this.#copy = undefined
      return this.sync()
    }
    assert.equal(state, 'ok')
    Object.assign(copy, { head, pulse, cursor })
    for (const row of rows) copy.rows.set(row[0], row)
    for (const id of gone) copy.rows.delete(id)
    this.door.load(head)
    this.door.apply(rows, gone, pulse)
    if (more) this.sync()
  }

  /** Only what was stored is left. */
  reload() {
    const { head, pulse, rows } = this.#copy
    this.door = new LocalDoor({
      clock: this.clock,
      newId,
      principal: { name: this.name, roles: STAFF_ROLES.door },
    })
    this.door.load(head)
    this.door.apply([...rows.values()], [], pulse)
    this.door.commit(JSON.parse(JSON.stringify(this.#deeds)))
  }

  alone(route, body) {
    const { answer, deeds } = this.door.answer(route, { id: this.lockId, body })
    this.unsent.push(...deeds)
    this.#keep(deeds)
    return answer
  }

  saw(route, body, answer) {
    this.#keep(this.door.saw(route, { id: this.lockId, body }, answer))
  }

  /** Never settles if the computer crashes meanwhile. */
  handIn(computer) {
    const body = {
      ...this.enrolment,
      sentAt: this.clock(),
      deeds: this.unsent,
      holds: 0,
      lockId: this.lockId,
    }
    return computer.serve(undefined, 'POST /auth/hand-in', {}, JSON.parse(JSON.stringify(body)))
  }

  #keep(deeds) {
    this.#deeds.push(...deeds)
    this.door.commit(deeds)
  }
}
