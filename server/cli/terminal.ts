import { errorCode } from '../base/errors.ts'

/** Removes control characters, so that a file's text cannot steer the terminal. */
export function plainLine(line: string): string {
  return line.replace(/\p{Cc}/gu, ' ')
}

export function print(text: string): void {
  // A reader such as `head` may stop early.
  process.stdout.on('error', (error) => {
    if (errorCode(error) !== 'EPIPE') throw error
  })
  process.stdout.write(`${text}\n`)
}
