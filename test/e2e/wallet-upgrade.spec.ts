import { configure, offerOf } from '../support/configured.ts'
import { expect, test } from './fixtures.ts'

/** Writes the database again as an earlier wallet had it: its stores, and only the fields that it knew. */
async function writeAsVersion(version) {
  const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)))
  const only = (record, names) => Object.fromEntries(names.split(' ').map((name) => [name, record[name]]))
  const current = await result(indexedDB.open('gatehouse-wallet'))
  const all = (name) => result(current.transaction(name).objectStore(name).getAll())
  const [[pass], [card]] = [await all('passes'), await all('credentials')]
  current.close()
  await result(indexedDB.deleteDatabase('gatehouse-wallet'))
  const opening = indexedDB.open('gatehouse-wallet', version)
  opening.onupgradeneeded = () => {
    const store = (name, keyPath = 'id') => opening.result.createObjectStore(name, { keyPath })
    store('passes').put(only(pass, 'id credential key event venue name tier addedAt'))
    store('claims', 'offer.id')
    if (version === 1) return
    store('waiting')
    const description = { name: 'Member card', claims: [{ path: ['level'], name: 'Rank' }] }
    store('credentials').put({
      ...only(card, 'id credential key addedAt'),
      issuer: only(card.issuer, 'url name endpoints'),
      offered: { configurationId: 'member', keyBinding: true, isPass: false, description },
    })
  }
  ;(await result(opening)).close()
}

test('databases of earlier wallets open whole, and their pass gets in', async ({ page, server }) => {
  const { api, publicUrl } = server
  const tap = (name) => page.getByRole('button', { name, exact: true }).click()
  const { event } = await api.setUp()
  await configure(server)
  const pass = await api.post(`/v1/events/${event.id}/passes`, { name: 'Ada Okafor' })
  const card = `${publicUrl}/wallet/credential_offer${new URL((await offerOf(server)).uri).search}`
  for (const link of [pass.walletUrl, card]) {
    await page.goto(link)
    await tap('Add to this phone')
    await expect(page).toHaveURL(`${publicUrl}/wallet`)
  }

  await page.evaluate(writeAsVersion, 2)
  await page.reload()
  await tap('Details of Member card')
  await expect(page.getByRole('term')).toHaveText(['Rank'])

  await page.evaluate(writeAsVersion, 1)
  await page.goto((await api.post(`/v1/locks/${event.lockId}/challenges`)).uri)
  await tap('Check in')
  await expect(page.getByRole('heading', { name: 'Welcome' }).first()).toBeVisible()
})
