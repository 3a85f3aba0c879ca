import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { openLog } from '../../../server/base/log-file.ts'
import { scratchFolder } from '../../support/kiosk.ts'

function prepare() {
  const terminal = vi.spyOn(console, 'error').mockImplementation(() => undefined)
  onTestFinished(() => terminal.mockRestore())
  const data = scratchFolder()
  return { terminal, data, folder: join(data, 'logs'), file: join(data, 'logs/gatehouse.log') }
}

test('two writers share a log that keeps the newest lines, within its size and count', () => {
  const { data, folder } = prepare()
  const limits = { fileBytes: 300, files: 3, lineLength: 50 }
  const writers = [openLog(data, limits), openLog(data, limits)]
  for (let n = 0; n < 100; n++) writers[n % 2](`${n}\nü${'x'.repeat(n)}`)

  const oldestFirst = ['gatehouse.2.log', 'gatehouse.1.log', 'gatehouse.log']
  expect(readdirSync(folder).sort()).toEqual(oldestFirst.toSorted())
  for (const name of oldestFirst) expect(statSync(join(folder, name)).size).toBeLessThanOrEqual(300)
  const lines = oldestFirst.flatMap((name) => readFileSync(join(folder, name), 'utf8').trim().split('\n'))
  expect(lines.map((line) => Number(line.split(' ')[1]))).toEqual(lines.map((_, n) => 100 - lines.length + n))
})

test.skipIf(!existsSync('/dev/full'))('a full disk costs lines in the file, and the log then goes on', () => {
  const { terminal, data, folder, file } = prepare()
  mkdirSync(folder)
  symlinkSync('/dev/full', file)
  const log = openLog(data)
  log('lost')
  expect(terminal).toHaveBeenCalledWith(expect.stringMatching(/Z lost$/))
  rmSync(file)
  log('kept')
  expect(readFileSync(file, 'utf8')).toMatch(/^\S+Z kept\n$/)
  expect(statSync(file).mode & 0o077).toBe(0)
})
