import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { Anomalies } from '../../../../server/door/anomalies/anomalies.ts'
import { stampFrom } from '../../../../server/store/stamps.ts'
import { DAY } from '../../../../shared/base/clock.ts'
import { partition, settled, startVenue } from '../../../support/fleet.ts'

const STAFF = { tenant: 'main', kind: 'staff', id: 'staff', name: 'Staff', roles: [] }
const kiosk = fc.nat(2)
const step = fc.oneof(
  { weight: 7, arbitrary: fc.record({ does: fc.constant('in'), kiosk }) },
  { weight: 4, arbitrary: fc.record({ does: fc.constant('hear'), kiosk, from: kiosk }) },
  { weight: 3, arbitrary: fc.record({ does: fc.constantFrom('out', 'undo'), kiosk }) },
  { weight: 1, arbitrary: fc.record({ does: fc.constantFrom('revoked', 'suspended', 'override'), kiosk }) },
  {
    weight: 1,
    arbitrary: fc.record({ does: fc.constant('jump'), kiosk, days: fc.integer({ min: -999, max: 999 }) }),
  },
)

const apart = (a, b) => a !== b && !a.knew.has(b) && !b.knew.has(a)

/**
 * The model: every act holds the whole set of acts that its kiosk knew, and its place in the journal. An entry is one
 * too many if the entries before it that still counted had used the pass up, and its door had missed one of them.
 */
function expectedOf(acts, limit) {
  const entries = acts.filter(({ does }) => does === 'in').sort((a, b) => (a.stamp < b.stamp ? -1 : 1))
  const doubles = entries.flatMap((entry, index) => {
    const isUndone = (one) => acts.some(({ undid, stamp }) => undid === one && stamp < entry.stamp)
    const counting = entries.slice(0, index).filter((one) => !isUndone(one))
    const known = entries.filter(
      (one) => entry.knew.has(one) && ![...entry.knew].some(({ undid }) => undid === one),
    )
    const rival = counting.find((one) => !entry.knew.has(one))
    const isExcess = rival && counting.length >= limit && known.length < limit
    return isExcess ? `double_entry ${[rival.id, entry.id].sort().join(' ')}` : []
  })
  const slips = entries.flatMap((entry) =>
    ['revoked', 'suspended']
      .filter(
        (status) => entry.overrode !== status && acts.some((act) => act.does === status && apart(act, entry)),
      )
      .map((status) => `${status}_entry ${entry.id}`),
  )
  return [...doubles, ...slips].sort()
}

/** Three kiosks that hear of each other only when the test says so. */
async function doorsApart() {
  const kiosks = await startVenue(3)
  await settled(...kiosks)
  await partition(kiosks)
  const all = kiosks.map(({ parts }) => parts)
  const hear = (to, from) => {
    for (let page; (page = all[from].fleet.batches.after(all[to].fleet.batches.wanted())).length > 0;)
      expect(all[to].fleet.batches.take(page)).not.toContain('gap')
  }
  const meet = () =>
    [
      [0, 1],
      [0, 2],
      [2, 0],
      [1, 2],
    ].forEach(([to, from]) => hear(to, from))
  const lists = all.map((parts) => new Anomalies(parts))
  const { id: eventId, lockId } = kiosks[0].event

  /** Plays the steps on a new pass, lets all meet, and gives the acts and the list that all agree on. */
  async function play(rules, steps) {
    const door = all[0].doors.get('main', lockId)
    all[0].doors.save('main', { ...door, rules: { ...door.rules, ...rules } })
    const { id: passId, code } = all[0].passes.issue('main', eventId, { name: 'Ada' })
    meet()
    const knows = all.map(() => new Set())
    const acts = []
    for (const { does, kiosk, from, days } of steps) {
      const { doorkeeper: door, desk, passes, passStates } = all[kiosk]
      const knew = new Set(knows[kiosk])
      const { journal } = all[kiosk]
      const seq = journal.ownSeq()
      const stamp = () => stampFrom(journal.hlcOf(journal.origin, seq + 1), journal.origin)
      const did = (act) => acts.push({ ...act, knew, stamp: stamp() }) && knows[kiosk].add(acts.at(-1))
      if (does === 'jump') kiosks[kiosk].advance(days * DAY)
      else if (does === 'hear') {
        hear(kiosk, from)
        knows[kiosk] = knew.union(knows[from])
      } else if (does === 'undo') {
        const undid = [...knew].findLast(({ id }) => id)
        if (undid && ![...knew].some((one) => one.undid === undid))
          did({ undid, history: desk.undo(STAFF, passId, undid.id) })
      } else if (does === 'reissue') passes.reissue('main', passId)
      else if (does === 'revoked' || does === 'suspended') {
        if (['revoked', does].includes(passStates.get('main', passId).status)) continue
        passes.setStatus('main', passId, does)
        did({ does })
      } else {
        const direction = does === 'out' ? 'out' : 'in'
        const { id, decision, overrode } = await (does === 'override'
          ? door.checkIn(STAFF, lockId, { passId, direction, override: 'Known' })
          : door.scan('main', lockId, { code, direction }))
        if (decision === 'admit') did({ does: direction, id, overrode })
      }
    }
    meet()
    const [items, ...others] = lists.map((list) => list.list('main', { passId, limit: 999 }).items)
    expect(others).toEqual([items, items])
    const listed = lists[0]
      .list('main', { eventId, limit: 20 })
      .items.filter(({ pass }) => pass.id === passId)
    return { acts, items, listed }
  }
  return play
}

test(
  'every true anomaly is reported, nothing else is, and all kiosks agree',
  { timeout: 120_000 },
  async () => {
    const play = await doorsApart()
    const kinds = new Set()
    const steps = fc.array(step, { minLength: 4, maxLength: 16, size: 'max' })
    await fc.assert(
      fc.asyncProperty(fc.integer({ min: 1, max: 3 }), steps, async (entries, steps) => {
        const { acts, items } = await play({ entries }, steps)
        const found = items.map(({ kind, entries }) =>
          [kind, ...entries.map(({ verdictId }) => verdictId).sort()].join(' '),
        )
        expect(found.sort()).toEqual(expectedOf(acts, entries))
        items.forEach(({ kind }) => kinds.add(kind))
        // Said without the model: one for each entry too many, where nobody allowed it or took anything back.
        const came = acts.filter(({ does }) => does === 'in')
        if (!acts.some(({ undid, overrode }) => undid || overrode))
          expect(items.filter(({ kind }) => kind === 'double_entry')).toHaveLength(
            Math.max(0, came.length - entries),
          )
      }),
      { seed: 7, numRuns: 60 },
    )
    expect([...kinds].sort()).toEqual(['double_entry', 'revoked_entry', 'suspended_entry'])
  },
)

test('re-entries, overrides and reissues', { timeout: 60_000 }, async () => {
  const play = await doorsApart()
  const once = { entries: 1, reentry: false }
  const back = { entries: 1, reentry: true }
  // "in0" is an entry at kiosk 0, and "hear10" has kiosk 1 hear from kiosk 0.
  for (const [rules, story, kinds] of [
    [back, 'in0 out0 in1', []],
    [back, 'in0 out2 in1', []],
    [back, 'in0 out1 in1', []],
    [once, 'in0 out0 in1', ['double_entry']],
    [back, 'in0 out0 hear10 in0 in1', ['double_entry']],
    [back, 'in0 in1 hear01 out0', ['double_entry']],
    [back, 'in0 out2 undo2 in1', ['double_entry']],
    [back, 'in0 out0 in0 in1', ['double_entry']],
    [once, 'in0 in1 in2', ['double_entry', 'double_entry']],
    [once, 'in0 undo0 in1', []],
    [once, 'in0 hear10 override0 override1', []],
    [{ entries: null }, 'in0 in1', []],
    [once, 'reissue0 in1', ['replaced_entry']],
    [once, 'in1 hear01 reissue0', []],
    [once, 'reissue0 override1', []],
  ]) {
    const steps = [...story.matchAll(/([a-z]+)(\d)(\d?)/g)].map(([, does, kiosk, from]) => ({
      does,
      kiosk,
      from,
    }))
    const { listed } = await play(rules, steps)
    expect
      .soft(
        listed.map(({ kind }) => kind),
        story,
      )
      .toEqual(kinds)
  }
})
