import { ApiError } from './errors.ts'

/** What the largest QR code holds at each level of error correction. */
const MAX_BYTES = { M: 2331, L: 2953 }

export async function qrPng(text: string): Promise<Buffer> {
  const bytes = Buffer.byteLength(text)
  if (bytes > MAX_BYTES.L)
    throw new ApiError(400, 'invalid_request', `A QR code holds ${MAX_BYTES.L} bytes, not ${bytes}.`)
  const { toBuffer } = await import('qrcode')
  return toBuffer(text, { errorCorrectionLevel: bytes > MAX_BYTES.M ? 'L' : 'M', margin: 4, scale: 6 })
}
