import { readFileSync } from 'node:fs'
import { expect, test } from './fixtures.ts'
import { expectAccessible, keepPicture } from './support/screens.ts'

const walletWords = (language) =>
  JSON.parse(readFileSync(new URL(`../../messages/wallet/${language}.json`, import.meta.url), 'utf8'))

for (const locale of ['de-AT', 'fr-FR', 'es-MX', 'ar-EG', 'zh-CN']) {
  const language = locale.slice(0, 2)

  test.describe(locale, () => {
    test.use({ locale, viewport: { width: 360, height: 720 } })

    test('the wallet speaks the browser’s language, and fits a phone', async ({ page, server: { api } }) => {
      const words = walletWords(language)
      const tap = (key) => page.getByRole('button', { name: words[key], exact: true }).click()
      async function inspect(key) {
        await expect(page.getByText(words[key], { exact: true }).first()).toBeVisible()
        const spilling = await page.evaluate(() =>
          [...document.querySelectorAll('html, h1, h2, p, button, a')]
            .filter((element) => element.clientWidth > 1 && element.scrollWidth > element.clientWidth + 1)
            .map((element) => element.textContent),
        )
        expect(spilling).toEqual([])
        await expectAccessible(page)
        await keepPicture(page, `${key}.png`)
      }
      const { event } = await api.setUp()
      const pass = await api.post(`/v1/events/${event.id}/passes`, { name: 'Ada Okafor', tier: 'Balcony' })
      const openDoorLink = async () => page.goto((await api.post(`/v1/locks/${event.lockId}/challenges`)).uri)

      await page.goto(pass.walletUrl)
      await inspect('wallet_offer_title')
      await expect(page.locator('html')).toHaveAttribute('lang', language)
      await tap('wallet_add')
      await inspect('wallet_held_title')
      await tap('wallet_show_code')
      await inspect('wallet_code_title')
      await tap('wallet_code_done')
      await openDoorLink()
      await inspect('wallet_shared_title')
      await tap('wallet_check_in')
      await expect(page.getByText(words.wallet_shared_title)).toBeHidden()
      await inspect('wallet_my_passes')
      await openDoorLink()
      await tap('wallet_check_in')
      await inspect('wallet_advice_already_used')
      await page.route('**/*', (route) => route.abort())
      await openDoorLink()
      await inspect('wallet_unreachable_title')
    })
  })
}

test('a guest’s own language is the only one fetched, and still shows in flight mode', async ({
  page,
  context,
  server,
}) => {
  const { event } = await server.api.setUp()
  const pass = await server.api.post(`/v1/events/${event.id}/passes`, { name: 'Ada Okafor' })
  const fetched = []
  page.on('request', (request) =>
    fetched.push(...(/assets\/text-(\w\w)-/.exec(request.url())?.slice(1) ?? [])),
  )
  await page.goto(pass.walletUrl)
  await page.getByRole('button', { name: 'Add to this phone' }).click()
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Your pass is on this phone')
  await page.getByRole('combobox').selectOption('ar')
  await expect(page.locator('html')).toHaveAttribute('dir', 'rtl')
  expect(fetched).toEqual(['en', 'ar'])
  await page.evaluate(() => navigator.serviceWorker.ready)

  await context.setOffline(true)
  await server.kill()
  await page.goto(`${server.url}/wallet`)
  const showCode = page.getByRole('button', { name: walletWords('ar').wallet_show_code })
  await expect(showCode).toBeVisible()
  await page.getByRole('combobox').selectOption('pl')
  await expect(page.getByRole('combobox')).toHaveValue('ar')
  await expect(showCode).toBeVisible()
})
