import { spawn } from 'node:child_process'
import { delimiter, resolve } from 'node:path'

export const ROOT = resolve(import.meta.dirname, '..')

/** A failure that its message explains in full, so no stack is printed. */
export class Failure extends Error {}

/**
 * Runs a program to its end, and hands it the signals that would have ended this process.
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnOptions} [options]
 * @returns {Promise<{ code: number, stderr: string }>} `stderr` is kept where it is a pipe, and is printed too
 */
export function run(command, args, options = {}) {
  const child = spawn(command, args, { cwd: ROOT, stdio: 'inherit', ...options })
  let stderr = ''
  child.stderr?.on('data', (chunk) => (stderr += chunk)).pipe(process.stderr)
  const forward = (/** @type {NodeJS.Signals} */ signal) => child.kill(signal)
  process.on('SIGINT', forward).on('SIGTERM', forward)
  return new Promise((done) => {
    child.on('error', (error) => {
      console.error(error.message)
      done({ code: 1, stderr })
    })
    child.on('close', (code) => done({ code: code ?? 1, stderr }))
  }).finally(() => process.off('SIGINT', forward).off('SIGTERM', forward))
}

/**
 * This environment, with folders put first on its PATH (which Windows spells `Path`).
 * @param {string[]} folders
 * @returns {NodeJS.ProcessEnv}
 */
export function withPath(...folders) {
  const key = Object.keys(process.env).find((name) => name.toUpperCase() === 'PATH') ?? 'PATH'
  return { ...process.env, [key]: [...folders, process.env[key]].join(delimiter) }
}

/** npm signals only the script's shell, and some shells die without passing the signal on. */
export function endWithParent() {
  const parent = process.ppid
  const watch = setInterval(() => {
    if (process.ppid === parent) return
    clearInterval(watch)
    process.kill(process.pid, 'SIGTERM')
  }, 250).unref()
}
