/** A start or an end, as one computer journaled it. */
export interface Act {
  id: string
  act: 'start' | 'end'
  stamp: string
  at: number
  by: string
  /** At a start, how many had been clicked in. At an end, all who were counted without a name. */
  unnamed: number
}

/** One roll call, as staff see it. */
export interface Merged {
  /** Its starts' ids, the earliest first. Any of them names it. */
  ids: [string, ...string[]]
  start: Act
  /** Set once every start has been ended. */
  end?: Act
}

/**
 * Roll calls that ran at the same time are one, which lasts until the last of them ends. One that began after another
 * had ended stays apart, so that a drill's ticks never count in a fire. `acts` and the result are oldest first.
 */
export function mergeRollCalls(acts: Act[]): Merged[] {
  const merged: Merged[] = []
  const seen = new Set<string>()
  const running = new Set<string>()
  for (const act of acts) {
    const last = merged.at(-1)
    if (act.act === 'end') {
      if (last && running.delete(act.id) && running.size === 0) last.end = act
    } else if (!seen.has(act.id)) {
      if (last && !last.end) last.ids.push(act.id)
      else merged.push({ ids: [act.id], start: act })
      seen.add(act.id)
      running.add(act.id)
    }
  }
  return merged
}
