import { appendFileSync, existsSync, mkdirSync, renameSync, statSync } from 'node:fs'
import { join } from 'node:path'

export const LOG_LIMITS = { fileBytes: 2 ** 20, files: 5, lineLength: 4000 }

function rotate(folder: string, files: number): void {
  const aged = (age: number): string => join(folder, age === 0 ? 'gatehouse.log' : `gatehouse.${age}.log`)
  for (let age = files - 2; age >= 0; age--) if (existsSync(aged(age))) renameSync(aged(age), aged(age + 1))
}

/**
 * Writes each line to standard error and to DATA/logs. No file stays open, so the server and its shell can share the
 * log, and a line is written before a crash can lose it.
 */
export function openLog(data: string, limits = LOG_LIMITS): (line: string) => void {
  const folder = join(data, 'logs')
  const file = join(folder, 'gatehouse.log')

  return (line) => {
    const text = `${new Date().toISOString()} ${line.slice(0, limits.lineLength).replace(/\p{Cc}/gu, ' ')}`
    console.error(text)
    try {
      if (!existsSync(folder)) mkdirSync(folder, { mode: 0o700 })
      const size = statSync(file, { throwIfNoEntry: false })?.size ?? 0
      if (size + Buffer.byteLength(text) >= limits.fileBytes) rotate(folder, limits.files)
      appendFileSync(file, `${text}\n`, { mode: 0o600 })
    } catch {
      // If the disk is full or read-only, only this line is missing from the file.
    }
  }
}
