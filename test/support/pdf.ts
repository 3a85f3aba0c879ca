import { execFileSync, spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { prepareZXingModule, readBarcodes } from 'zxing-wasm/reader'

const wasmBinary = readFileSync(new URL(import.meta.resolve('zxing-wasm/reader/zxing_reader.wasm')))
prepareZXingModule({ overrides: { wasmBinary } })

export const hasPoppler = !spawnSync('pdftoppm', ['-v']).error

const run = (tool, args, input) => execFileSync(tool, args, { input, maxBuffer: 1 << 26 })

/** Each page's width and height, in whole millimetres. */
export function pageSizes(pdf) {
  const sizes = `${run('pdfinfo', ['-l', '1000', '-'], pdf)}`.matchAll(/size: +([\d.]+) x ([\d.]+)/g)
  return [...sizes].map((size) => size.slice(1).map((points) => Math.round((points * 25.4) / 72)))
}

export const textIn = (pdf) => `${run('pdftotext', ['-', '-'], pdf)}`

/** The QR codes of every page, rendered without smoothing at `dpi` and then scanned. */
export async function codesIn(pdf, dpi = 150) {
  const codes = []
  for (const page of pageSizes(pdf).keys()) {
    const pixels = run(
      'pdftoppm',
      `-png -aa no -aaVector no -r ${dpi} -f ${page + 1} -singlefile -`.split(' '),
      pdf,
    )
    codes.push(...(await readBarcodes(pixels, { formats: ['QRCode'] })).map(({ text }) => text))
  }
  return codes
}
