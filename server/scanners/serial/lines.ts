import type { CodeBuffer } from '../code-buffer.ts'

const CR = 0x0d
const LF = 0x0a

/** CR and LF each end a code. The empty code inside CR LF is dropped. */
export function splitLines(chunk: Buffer, code: CodeBuffer): void {
  let start = 0
  for (let index = 0; index < chunk.length; index++) {
    if (chunk[index] !== CR && chunk[index] !== LF) continue
    code.add(chunk.subarray(start, index))
    code.finish()
    start = index + 1
  }
  code.add(chunk.subarray(start))
}
