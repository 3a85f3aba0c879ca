import { mkdirSync, readdirSync, rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { scratchFolder, startKiosk } from '../../../support/kiosk.ts'

const choose = ({ api }, secondFolder) =>
  api.call('PUT', '/v1/backups/schedule', {
    everyMinutes: 60,
    keep: 5,
    secondFolder,
    passphrase: 'correct horse',
  })
const problemAt = async ({ api }) => (await api.get('/v1/backups')).problem

function made(...path) {
  mkdirSync(join(...path))
  return join(...path)
}

function linkTo(folder, link = join(scratchFolder(), 'link')) {
  symlinkSync(folder, link, 'junction')
  return link
}

test('a second folder in the data folder is refused, however it is named', async () => {
  const parent = scratchFolder()
  const data = made(parent, 'data')
  const kiosk = await startKiosk({ data: linkTo(data) })
  const inner = made(data, 'copies')
  const beside = made(parent, 'data-copies')
  for (const folder of [
    data,
    inner,
    kiosk.data,
    linkTo(inner),
    join(linkTo(data), 'copies'),
    `${beside}/../data`,
  ])
    expect((await choose(kiosk, folder)).body.error, folder).toBe('inside_data_folder')
  expect((await choose(kiosk, beside)).status).toBe(200)
})

test('a link that is later turned into the data folder gets no copy', async () => {
  const kiosk = await startKiosk()
  const link = linkTo(scratchFolder())
  await choose(kiosk, link)
  rmSync(link)
  linkTo(made(kiosk.data, 'copies'), link)
  await kiosk.api.post('/v1/backups')
  expect([await problemAt(kiosk), readdirSync(link)]).toEqual(['second_folder_failed', []])
})

test('a failing second folder shows across a restart, until a copy succeeds or it is given up', async () => {
  const first = await startKiosk()
  const stick = made(scratchFolder(), 'stick')
  await choose(first, stick)
  rmSync(stick, { recursive: true })
  await first.api.post('/v1/backups')
  await first.stop()

  const kiosk = await startKiosk({ data: first.data })
  expect(await problemAt(kiosk)).toBe('second_folder_failed')
  expect((await kiosk.api.get('/v1/doctor')).lines.map(({ code }) => code)).toContain('backup_failing')
  mkdirSync(stick)
  await kiosk.api.post('/v1/backups')
  expect(await problemAt(kiosk)).toBe(null)

  rmSync(stick, { recursive: true })
  await kiosk.api.post('/v1/backups')
  await choose(kiosk, null)
  expect(await problemAt(kiosk)).toBe(null)
})
