import { expect, test } from 'vitest'
import { ApiError } from '../../../server/base/errors.ts'
import { JobThread } from '../../../server/base/job-thread.ts'

const source = `import { serveJobs } from '${new URL('../../../server/base/job-thread.ts', import.meta.url)}'
serveJobs((job) => { while (job === 'endless'); return job })`

test('a job past its deadline is stopped, a full line is refused, and other jobs still run', async () => {
  const thread = new JobThread({
    file: new URL(`data:text/javascript,${encodeURIComponent(source)}`),
    deadlineMs: 1000,
    maxWaiting: 2,
    busy: () => new ApiError(503, 'busy', 'Busy'),
    stopped: (lacking) => `no ${lacking}`,
  })
  const ended = []
  const run = (line, job) => thread.run(line, job).then((result) => ended.push(result))
  const jobs = [run('a', 'endless'), run('a', 'second'), run('b', 'other')]
  await expect(run('a', 'third')).rejects.toMatchObject({ code: 'busy' })
  await Promise.all(jobs)
  expect(ended).toEqual(['no time', 'other', 'second'])
})
