import { prepareZXingModule, readBarcodes } from 'zxing-wasm/reader'
import wasmUrl from 'zxing-wasm/reader/zxing_reader.wasm?url'

// By default, zxing-wasm fetches its binary from the internet.
prepareZXingModule({ overrides: { locateFile: () => wasmUrl } })

const canvas = new OffscreenCanvas(1, 1)
const context = canvas.getContext('2d', { willReadFrequently: true })

async function textsIn(frame: ImageBitmap): Promise<string[]> {
  if (!context) throw new Error('No canvas')
  const { width, height } = frame
  Object.assign(canvas, { width, height })
  context.drawImage(frame, 0, 0)
  frame.close()
  const codes = await readBarcodes(context.getImageData(0, 0, width, height), {
    // Formats with a weak check or none would find codes in a striped shirt.
    formats: ['QRCode', 'Aztec', 'DataMatrix', 'PDF417', 'Code128'],
    maxNumberOfSymbols: 4,
  })
  return codes.map(({ text }) => text)
}

addEventListener('message', ({ data }: MessageEvent<ImageBitmap>) => {
  textsIn(data).then((texts) => postMessage(texts), reportError)
})
