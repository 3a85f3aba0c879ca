import { errorCode } from './errors.ts'

export type Log = (line: string) => void

/** An error's kind and place. Its message is left out, since libraries quote their input there. */
export function describeFault(error: unknown): string {
  if (!(error instanceof Error)) return typeof error
  const frames = (error.stack ?? '').slice(String(error).length).trim().split('\n').slice(0, 4)
  return [error.name, errorCode(error), ...frames.map((frame) => frame.trim())].filter(Boolean).join(' ')
}
