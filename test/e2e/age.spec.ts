import { newState, showId } from '../support/ids.ts'
import { expect, test } from './fixtures.ts'
import { doorCode, expectAccessible, keepPicture, scan, signIn, verdict } from './support/screens.ts'

const tap = (within, name) => within.getByRole('button', { name, exact: true }).click()
const nextAnswer = async (page, path) =>
  (await page.waitForResponse((one) => one.url().endsWith(path))).json()

async function showIdTo(page, id) {
  await expect(page.getByRole('img', { name: 'QR code to prove your age' })).toBeVisible()
  return showId(id, (await nextAnswer(page, '/id-requests')).challenge)
}

test('a guest with a ticket proves their age by phone, at the kiosk screen and at a door phone', async ({
  page,
  server: { api, url },
}) => {
  const { event } = await api.setUp()
  const state = await newState()
  await api.post('/v1/trusted-issuers', { certificate: state.root.pem })
  await api.patch(`/v1/locks/${event.lockId}`, { minimumAge: 18 })
  const issue = (name) => api.post(`/v1/events/${event.id}/passes`, { name })

  await page.goto(`${url}/kiosk`)
  await signIn(page)
  await expect(doorCode(page)).toBeVisible()
  await scan(page, (await issue('Ada Okafor')).code)
  await showIdTo(page, state.pid({ birthdate: '0000-04-17' }))
  await expect(page.getByText('That ID did not prove the age.')).toBeVisible()
  await expectAccessible(page)
  await keepPicture(page, 'kiosk-step.png')
  await showIdTo(page, state.proofOfAge({ age_over_18: true }))
  await expect(verdict(page, 'admit')).toContainText('Ada Okafor')

  await page.setViewportSize({ width: 360, height: 700 })
  await page.goto(`${url}/door?lock=${event.lockId}`)
  await signIn(page)
  await expect(page.getByRole('group', { name: 'Scans on this screen' })).toBeVisible()
  await scan(page, (await issue('Kim Young')).code)
  await expect(page.getByRole('img', { name: 'QR code to prove your age' })).toBeVisible()
  await keepPicture(page, 'phone-step.png')
  await showIdTo(page, state.licence({ age_over_18: false }))
  await expect(page.getByText('Under the age limit').first()).toBeVisible()
})

test('a manager makes a door for 18 or over, where staff can also see an ID', async ({
  page,
  server: { api, url },
}) => {
  await api.setUp()
  await page.goto(`${url}/admin/locks`)
  await signIn(page)
  await tap(page, 'New door')
  await page.getByLabel('Door name').fill('Bar')
  await page.getByLabel('The door asks for').selectOption('age')
  await expect(page.getByText('No issuer of IDs is trusted yet')).toBeVisible()
  await tap(page, 'ID check')
  await tap(page, 'Remove this step')
  await keepPicture(page, 'form.png')
  await tap(page, 'Create door')
  await expect(page.getByText('Asks for proof of being 18 or over')).toBeVisible()
  const { id } = (await api.get('/v1/locks')).items.find(({ name }) => name === 'Bar')

  await page.goto(`${url}/door?lock=${id}`)
  await tap(page, 'ID seen: aged 18 or over')
  await expect.poll(() => api.get(`/v1/locks/${id}/verdicts`)).toMatchObject({ items: [{ reason: 'ok' }] })

  const state = await newState()
  await api.post('/v1/trusted-issuers', { certificate: state.root.pem })
  const shown = nextAnswer(page, '/challenges')
  await page.goto(`${url}/kiosk?lock=${id}`)
  await expect(page.getByText('Prove that you are 18 or over')).toBeVisible()
  await keepPicture(page, 'age-door.png')
  await showId(state.proofOfAge({ age_over_18: false }), await shown)
  await expect(verdict(page, 'deny')).toContainText('No proof of 18 or over')
})
