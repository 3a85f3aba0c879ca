const BATCH = 200

function* piecesOf(value: object): Generator<string> {
  let before = '{'
  for (const [key, member] of Object.entries(value) as [string, unknown][]) {
    if (member === undefined) continue
    yield `${before}${JSON.stringify(key)}:`
    before = ','
    if (!Array.isArray(member) || member.length <= BATCH) {
      yield JSON.stringify(member)
      continue
    }
    for (let at = 0; at < member.length; at += BATCH)
      yield (at === 0 ? '[' : ',') + JSON.stringify(member.slice(at, at + BATCH)).slice(1, -1)
    yield ']'
  }
  yield before === '{' ? '{}' : '}'
}

/**
 * An object's JSON in a buffer of its own. Long arrays are written in pieces, once to measure and once to fill, because
 * the whole as one string would take several times the memory.
 */
export function jsonBytes(value: object): Buffer<ArrayBuffer> {
  let length = 0
  for (const piece of piecesOf(value)) length += Buffer.byteLength(piece)
  const bytes = Buffer.allocUnsafeSlow(length)
  let at = 0
  for (const piece of piecesOf(value)) at += bytes.write(piece, at)
  return bytes
}
