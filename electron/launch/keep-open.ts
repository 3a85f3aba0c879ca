import { type ChildProcess, spawn } from 'node:child_process'
import { setTimeout as sleep } from 'node:timers/promises'

/** Tells a shell that `keepOpen` started it, so that it does not call `keepOpen` itself. */
export const KEPT = 'GATEHOUSE_KEPT'
/** The shell exits with this code to ask for a restart. */
export const FAULT = 70

const TIMING = {
  /** Time for the crashed shell's server to let go of its port. */
  pauseMs: 2_000,
  /** A crash this soon counts as a failure to start. */
  launchMs: 10_000,
}
const MAX_FAILED_STARTS = 3

export interface Shell {
  program: string
  args: string[]
  env: NodeJS.ProcessEnv
}

/** A code, a signal's name, or why the program could not be started. */
type Ending = number | string

/** The shell ends itself with 0 or 1. Windows has no signals: there a crash is a code such as 0x80000003. */
export function describeCrash(ending: Ending): string | undefined {
  if (typeof ending === 'string') return ending
  if (ending === 0 || ending === 1) return undefined
  return `exit code ${ending >>> 0 > 0xffff ? `0x${(ending >>> 0).toString(16).toUpperCase()}` : ending}`
}

function endOf(child: ChildProcess): Promise<Ending> {
  return new Promise((resolve) => {
    child.on('error', (error) => resolve(error.message))
    child.on('exit', (code, signal) => resolve(code ?? String(signal)))
  })
}

/** Runs the shell, and again after each crash, until staff quit it or a signal comes. */
export async function keepOpen(
  { program, args, env }: Shell,
  log: (line: string) => void,
  timing: typeof TIMING = TIMING,
): Promise<{ code: number } | { obstacle: string }> {
  let child: ChildProcess | undefined
  const stopping = new AbortController()
  const stop = (signal: NodeJS.Signals): void => {
    stopping.abort()
    child?.kill(signal)
  }
  process.on('SIGINT', stop).on('SIGTERM', stop)
  try {
    for (let failedStarts = 0; !stopping.signal.aborted;) {
      const startedAt = performance.now()
      child = spawn(program, args, { env: { ...env, [KEPT]: '1' }, stdio: 'inherit' })
      const ending = await endOf(child)
      if (stopping.signal.aborted) break
      const crash = describeCrash(ending)
      if (!crash) return { code: Number(ending) }

      failedStarts = performance.now() - startedAt < timing.launchMs ? failedStarts + 1 : 0
      if (failedStarts === MAX_FAILED_STARTS) return { obstacle: `it crashes as it starts, with ${crash}` }
      log(`The window crashed (${crash}). Opening it again.`)
      await sleep(timing.pauseMs, undefined, { signal: stopping.signal }).catch(() => undefined)
    }
    return { code: 0 }
  } finally {
    process.off('SIGINT', stop).off('SIGTERM', stop)
  }
}
