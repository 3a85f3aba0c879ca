/** JSON text that costs a parser most, of at most so many bytes and values. */
export function worstJson(bytes, values = Infinity) {
  const list = (item, [open, close] = '[]') => {
    const count = Math.min(values, Math.floor((bytes - 2) / (item(0).length + 1)))
    return open + Array.from({ length: count }, (_, index) => item(index)).join() + close
  }
  const levels = Math.min(values, Math.floor(bytes / 2))
  const key = (index) => `"${index.toString(36).padStart(5, 'k')}"`
  return {
    'empty lists': () => list(() => '[]'),
    'empty objects': () => list(() => '{}'),
    numbers: () => list(() => '0'),
    'short strings': () => list(() => '""'),
    'many keys': () => list((index) => `${key(index)}:0`, '{}'),
    nesting: () => '['.repeat(levels) + ']'.repeat(levels),
    'one string': () => `"${'a'.repeat(bytes - 2)}"`,
    escapes: () => `"${'\\"'.repeat(Math.floor(bytes / 2) - 4)}\\u20ac"`,
  }
}
