import { ApiError } from '../../base/errors.ts'

export interface PemBlock {
  label: string
  der: Buffer
}

/** The message never quotes the input, which may be a private key. */
export function invalid(field: string, cause: string): ApiError {
  return new ApiError(400, 'invalid_request', `${field}: ${cause}`)
}

/** Takes any line ends and indentation, line ends that are still escaped, and text around the blocks. */
export function pemBlocks(field: string, text: string): PemBlock[] {
  const unescaped = text.replace(/\\[rn]/g, '\n').replace(/[^\S\n]+/g, ' ')
  const blocks = [...unescaped.matchAll(/-----BEGIN ([A-Z\d ]{1,40})-----([^-]*)-----END \1-----/g)]
  if (
    blocks.length !== unescaped.split('-BEGIN ').length - 1 ||
    blocks.length !== unescaped.split('-END ').length - 1
  ) {
    throw invalid(field, 'A PEM block is cut off or damaged. Copy it whole, from BEGIN to END.')
  }
  return blocks.map(([, label = '', body = '']) => ({ label, der: Buffer.from(body, 'base64') }))
}
