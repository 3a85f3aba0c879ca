import type { RE2JS } from 're2js'
import type { Pattern, Patterns } from './filter.ts'

const LARGEST_PROGRAM = 1000
const MAX_KEPT = 200

/** The engine is large, so whoever needs it loads it. */
export function linearPatterns(engine: () => typeof RE2JS): Patterns {
  const kept = new Map<string, Pattern>()
  function compile(source: string): Pattern {
    const compiled = engine().compile(engine().translateRegExp(source))
    const size = compiled.programSize()
    if (size > LARGEST_PROGRAM) throw new RangeError('The pattern is too large.')
    return { size, test: (text) => compiled.matcher(text).find() }
  }
  return (source) => {
    const pattern = kept.get(source) ?? compile(source)
    if (kept.size >= MAX_KEPT) kept.clear()
    kept.set(source, pattern)
    return pattern
  }
}
