import { constants, setPriority } from 'node:os'

/** For a worker thread with a long job: scans and the screen get a core first. */
export function yieldToTheDoor(): void {
  try {
    // Only on Linux is a priority the thread's own.
    if (process.platform === 'linux') setPriority(constants.priority.PRIORITY_BELOW_NORMAL)
  } catch {
    // It is lower already.
  }
}
