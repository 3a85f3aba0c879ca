// Real faults of a disk. Each says whether this machine allows it.
import { execFileSync, spawnSync } from 'node:child_process'
import { closeSync, mkdtempSync, openSync, readdirSync, rmSync, writeFileSync, writeSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'
import { scratchFolder } from '../support/kiosk.ts'

const works = (command, ...args) => spawnSync(command, args).status === 0
const tmpfsAt = (folder) => ['-t', 'tmpfs', '-o', 'size=16m', 'gatehouse-test', folder]

function tryIn(attempt) {
  const folder = mkdtempSync(join(tmpdir(), 'gatehouse-'))
  try {
    return attempt(folder)
  } finally {
    rmSync(folder, { recursive: true })
  }
}

function failsWith(code, work) {
  try {
    work()
    return false
  } catch (error) {
    return error.code === code
  }
}

/** A small file system, and a file beside the data folder that takes all its room. */
export const fullDisk = {
  isPossible: tryIn((folder) => works('mount', ...tmpfsAt(folder)) && works('umount', folder)),
  make() {
    const disk = scratchFolder()
    execFileSync('mount', tmpfsAt(disk))
    onTestFinished(() => void execFileSync('umount', ['--lazy', disk]))
    const filler = join(disk, 'filler')
    return {
      data: join(disk, 'data'),
      begin() {
        if (!failsWith('ENOSPC', () => writeFileSync(filler, Buffer.alloc(17 << 20))))
          throw new Error('The disk did not fill.')
      },
      end: () => rmSync(filler),
    }
  },
}

/** Linux does not remount a disk read-only under open files, so these are made immutable, which has that effect. */
export const readOnlyDisk = {
  isPossible: tryIn((folder) => {
    const file = join(folder, 'file')
    const open = openSync(file, 'w')
    const refuses = works('chattr', '+i', file) && failsWith('EPERM', () => writeSync(open, 'x'))
    works('chattr', '-i', file)
    closeSync(open)
    return refuses
  }),
  make() {
    const data = scratchFolder()
    // Not the log's index: it is mapped into memory, where a refused write is a SIGBUS and so a kill.
    const files = () => readdirSync(data).filter((name) => /\.(db|db-wal|key)$/.test(name))
    const set = (flag) => void execFileSync('chattr', [flag, '.', ...files()], { cwd: data })
    onTestFinished(() => set('-i'))
    return { data, begin: () => set('+i'), end: () => set('-i') }
  },
}

/** The system refuses the process every write to a file. It needs no privilege. */
export const refusedWrites = {
  isPossible: works('prlimit', '--version'),
  make() {
    const limit = ({ pid }, bytes) => void execFileSync('prlimit', [`--pid=${pid}`, `--fsize=${bytes}:`])
    return {
      data: scratchFolder(),
      begin: (child) => limit(child, 0),
      end: (child) => limit(child, 'unlimited'),
    }
  },
}
