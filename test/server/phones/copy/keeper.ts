import { expect } from 'vitest'
import { CopyChanges, CopyPage, CopyStart, pageOf, unpackPass } from '../../../../shared/phone/copy.ts'

/** Keeps a door's copy as a phone does, one request at a time, and checks each answer against its declaration. */
export function keeperOf(api, lockId) {
  const keeper = {
    api,
    rows: new Map(),
    head: undefined,
    pulse: undefined,
    cursor: '',
    pages: 0,
    missing: [],
    starts: 0,
    received: '',
    pass: ({ id }) => keeper.rows.get(id) && unpackPass(keeper.rows.get(id)),

    async ask(schema, path) {
      const answer = await keeper.api.get(`/v1/locks/${lockId}/copy${path}`)
      expect(schema.parse(answer)).toEqual(answer)
      keeper.received += JSON.stringify(answer)
      if (answer.state !== 'ok') Object.assign(keeper, { cursor: '', rows: new Map(), missing: [] })
      return answer
    },

    async changes(wait = 0) {
      const answer = await keeper.ask(CopyChanges, `/changes?cursor=${keeper.cursor}&wait=${wait}`)
      if (answer.state !== 'ok') return answer
      const { head = keeper.head, pulse, cursor, rows, gone } = answer
      for (const row of rows) keeper.rows.set(row[0], row)
      for (const id of gone) keeper.rows.delete(id)
      Object.assign(keeper, { head, pulse, cursor })
      return answer
    },

    /** True once there is no more to ask for. */
    async step() {
      if (!keeper.cursor) {
        const { state, head, pulse, cursor = '', pages = 0 } = await keeper.ask(CopyStart, '')
        const missing = [...Array(pages).keys()]
        Object.assign(keeper, { head, pulse, cursor, pages, missing, starts: keeper.starts + 1 })
        return state === 'ended'
      }
      const page = keeper.missing.pop()
      if (page === undefined) return (await keeper.changes()).more === false
      const { rows = [] } = await keeper.ask(CopyPage, `/pages/${page}?cursor=${keeper.cursor}`)
      expect(rows.filter(([id]) => pageOf(id, keeper.pages) !== page)).toEqual([])
      for (const row of rows) keeper.rows.set(row[0], row)
      return false
    },

    async sync() {
      while (!(await keeper.step()));
      return keeper
    },
  }
  return keeper
}
