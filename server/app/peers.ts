import type { Peers } from '../base/peers.ts'
import type { Fleet } from '../fleet/fleet.ts'

export function peersOf(fleet: Fleet): Peers {
  return {
    reachable: () => fleet.members.others().flatMap(({ id }) => (fleet.reaches(id) ? id : [])),
    ask: (...question) => fleet.askInPieces(...question),
    answer: (type, answer) => void fleet.answers.set(type, (_from, body) => answer(body)),
  }
}
