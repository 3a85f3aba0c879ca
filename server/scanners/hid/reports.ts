import { CodeBuffer } from '../code-buffer.ts'
import type { Read } from '../device.ts'

export const HONEYWELL = 0x0c2e
const NEWLAND = 0x1eab

const SCANNED_DATA_ID = 2
const REPORT_BYTES = 64
const FLAGS_AT = 63
const MORE_FOLLOWS = 1
const AIM_MARK = ']'.charCodeAt(0)
const AIM_BYTES = 3

/** The bytes of a report that can hold data. */
interface Layout {
  start: number
  end: number
}

function layoutOf(vendorId: number, report: Buffer): Layout {
  if (vendorId === HONEYWELL) return { start: 5, end: 61 }
  if (vendorId === NEWLAND) return { start: 2, end: 58 }
  const aimAt = [2, 3].find((index) => report[index] === AIM_MARK)
  return { start: aimAt === undefined ? 2 : aimAt + AIM_BYTES, end: FLAGS_AT }
}

/** Joins one scanner's HID POS input reports into codes. */
export class ReportJoiner {
  readonly #vendorId: number
  readonly #code: CodeBuffer
  #layout?: Layout

  constructor(vendorId: number, onRead: (read: Read) => void) {
    this.#vendorId = vendorId
    this.#code = new CodeBuffer(onRead)
  }

  take(report: Buffer): void {
    if (report[0] !== SCANNED_DATA_ID) return
    if (report.length < REPORT_BYTES) return this.drop()
    // Only a code's first report is probed: later ones need not repeat the AIM id.
    if (this.#code.isEmpty || !this.#layout) this.#layout = layoutOf(this.#vendorId, report)
    const { start, end } = this.#layout
    const dataEnd = start + report.readUInt8(1)
    if (dataEnd > end) return this.drop()
    this.#code.add(report.subarray(start, dataEnd))
    if (!(report.readUInt8(FLAGS_AT) & MORE_FOLLOWS)) this.#code.finish()
  }

  drop(): void {
    this.#code.drop()
  }
}
