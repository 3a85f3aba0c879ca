import { expect, onTestFinished, test } from 'vitest'
import { ApiError } from '../../../server/base/errors.ts'
import { JobThread, runOnThread } from '../../../server/base/workers.ts'

const base = new URL('../../../server/base/', import.meta.url)
const source = `import { serveJobs } from '${base}workers.ts'
import { ApiError } from '${base}errors.ts'
serveJobs((job) => {
  while (job === 'endless');
  for (const kept = []; job === 'greedy'; ) kept.push(new Array(10_000).fill(0))
  if (job === 'refused') throw new ApiError(400, 'empty_file', 'Empty')
  if (job === 'faulty') throw Object.assign(new Error('Full'), { code: 'ENOSPC' })
  if (job === 'exit') process.exit()
  return job
})`
const file = new URL(`data:text/javascript,${encodeURIComponent(source)}`)
const overLimit = (lacking) => `no ${lacking}`

test('what `node --watch` makes a thread post is not taken for a result', async () => {
  const posting = `import { parentPort } from 'node:worker_threads'; parentPort.postMessage({ 'watch:import': [] });`
  const file = new URL(`data:text/javascript,${encodeURIComponent(posting + source)}`)
  expect(await runOnThread({ file }, 'job')).toBe('job')
})

function threadWith(options = {}) {
  const thread = new JobThread({ file, ...options })
  onTestFinished(() => thread.stop())
  return thread
}

test('a job past its deadline is stopped, a full line is refused, and other jobs still run', async () => {
  const thread = threadWith({ deadlineMs: 1000, maxInLine: 2, overLimit })
  const ended = []
  const run = (line, job) => thread.run(job, { line }).then((result) => ended.push(result))
  const jobs = [run('a', 'endless'), run('a', 'second'), run('b', 'other')]
  await expect(run('a', 'third')).rejects.toMatchObject({ code: 'busy' })
  await Promise.all(jobs)
  expect(ended).toEqual(['no time', 'other', 'second'])
})

test('a job that runs out of memory is stopped', async () => {
  const memory = { maxOldGenerationSizeMb: 32 }
  expect(await runOnThread({ file, memory, overLimit }, 'greedy')).toBe('no memory')
})

test('a refusal and a fault keep their codes, and the next job runs', async () => {
  const thread = threadWith()
  await expect(thread.run('refused')).rejects.toEqual(new ApiError(400, 'empty_file', 'Empty'))
  await expect(thread.run('faulty')).rejects.toMatchObject({ code: 'ENOSPC', message: 'Full' })
  await expect(thread.run('exit')).rejects.toThrow('without an answer')
  expect(await thread.run('next')).toBe('next')
})

test('the thread ends when it is idle, and starts again for a job', async () => {
  const thread = threadWith({ idleMs: 20 })
  await thread.run('first')
  expect(thread.isRunning).toBe(true)
  await expect.poll(() => thread.isRunning).toBe(false)
  expect(await thread.run('second')).toBe('second')
})

test('a signal ends one job, and stop ends them all', async () => {
  const thread = threadWith({ overLimit })
  const cancelling = new AbortController()
  const cancelled = thread.run('endless', { signal: cancelling.signal })
  cancelling.abort(new Error('Cancelled'))
  await expect(cancelled).rejects.toThrow('Cancelled')

  const rest = Promise.allSettled([thread.run('endless'), thread.run('waiting')])
  await thread.stop()
  expect((await rest).map(({ status }) => status)).toEqual(['rejected', 'rejected'])
})
