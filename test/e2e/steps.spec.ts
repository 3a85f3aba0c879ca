import { expect, test } from './fixtures.ts'
import { doorCode, expectAccessible, keepPicture, scan, signIn, verdict } from './support/screens.ts'

const button = (within, name) => within.getByRole('button', { name, exact: true })
const tap = (within, name) => button(within, name).click()
const heading = (within, name) => within.getByRole('heading', { name })

async function sign(page) {
  const { x, y, width, height } = await page.getByRole('img', { name: 'Signature' }).boundingBox()
  await page.mouse.move(x + 0.1 * width, y + 0.6 * height)
  await page.mouse.down()
  for (const [index, down] of [0.2, 0.8, 0.3, 0.7, 0.4].entries())
    await page.mouse.move(x + (0.2 + 0.15 * index) * width, y + down * height)
  await page.mouse.up()
}

test('a manager sets steps up, and guests answer them on the kiosk screen and at a door phone', async ({
  page,
  browser,
  server,
}) => {
  const { api, url } = server
  const { event } = await api.setUp()
  const issue = (name, tier, born, more) =>
    api.post(`/v1/events/${event.id}/passes`, { name, tier, fields: born && { Born: born }, ...more })
  const ada = await issue('Ada Okafor', 'Guest list', '1990-04-17')
  const ben = await issue('Ben King', 'Crew')
  const kid = await issue('Kim Young', 'Stalls', `${new Date().getFullYear() - 10}-01-20`)
  const eve = await issue('Eve Moreau', 'Stalls', '1985-06-23')
  for (const name of ['Cy Lund', 'Dee Lund']) await issue(name, 'Stalls', '1985-06-23', { order: 'A-1' })
  const answersOf = async ({ id }) => (await api.get(`/v1/passes/${id}/history`)).answers ?? []

  await test.step('the door’s form', async () => {
    await page.goto(`${url}/admin/events/${event.id}/doors`)
    await signIn(page)
    await tap(page, 'Rules and settings')
    await page.getByLabel('Minimum age').fill('18')
    await page.getByLabel('Field with the date of birth').fill('Born')
    for (const name of ['Waiver', 'T-shirt size', 'Pay at the door']) await tap(page, name)
    const payment = page.getByRole('group', { name: '3. Payment' })
    await payment.getByLabel('Amount in').pressSequentially('12.05', { delay: 120 })
    await payment.getByText('Who is asked: everyone').click()
    await payment.getByLabel('Guest list', { exact: true }).check()
    await tap(page.getByRole('group', { name: '2. Question' }), 'Ask earlier')
    await expectAccessible(page)
    await keepPicture(page.getByRole('group', { name: 'Steps' }), 'editor.png')
    await tap(page, 'Save')
    await expect(page.getByText('Asks first: Which T-shirt size? · Waiver · Entry fee')).toBeVisible()
    expect((await api.get(`/v1/locks/${event.lockId}`)).steps[2]).toMatchObject({
      amount: 1205,
      tiers: ['Guest list'],
    })
    await page.setViewportSize({ width: 360, height: 700 })
    await page.goto(`${url}/desk`)
  })

  await test.step('the kiosk screen asks what a guest may answer, and sends them to staff for the rest', async () => {
    const kiosk = await browser.newPage()
    await kiosk.goto(`${url}/kiosk`)
    await signIn(kiosk)
    await expect(doorCode(kiosk)).toBeVisible()
    await scan(kiosk, eve.code)
    await button(kiosk, 'S').focus()
    await scan(kiosk, kid.code)
    await expect(verdict(kiosk, 'deny')).toContainText('Under the age limit')
    await expect(kiosk.getByText('Eve Moreau')).toBeHidden()

    const phone = await browser.newPage({ viewport: { width: 360, height: 700 } })
    await phone.goto(ada.walletUrl)
    await tap(phone, 'Add to this phone')
    await expect(phone.getByRole('article')).toContainText('Ada Okafor')
    await phone.goto((await api.post(`/v1/locks/${event.lockId}/challenges`)).uri)
    await tap(phone, 'Check in')
    await expect(heading(phone, 'One more step')).toBeVisible()
    await keepPicture(phone, 'wallet.png')
    await phone.close()
    await tap(kiosk, 'M')
    await expect(button(kiosk, 'Accept and sign')).toBeDisabled()
    await sign(kiosk)
    await keepPicture(kiosk, 'kiosk-waiver.png')
    await tap(kiosk, 'Accept and sign')
    await expect(heading(kiosk, 'Please see staff')).toBeVisible()
    await expect(kiosk.getByText('Entry fee')).toBeHidden()
    await keepPicture(kiosk, 'kiosk-see-staff.png')
    await kiosk.close()
  })

  const prompt = page.getByRole('dialog')
  await test.step('staff finish it on their phone', async () => {
    const waiting = page.getByRole('listitem').filter({ hasText: 'Ada Okafor' })
    await keepPicture(page, 'waiting.png')
    await tap(waiting, 'Finish check-in')
    await expect(prompt).toContainText(/Entry fee.*12\.05/s)
    await keepPicture(page, 'payment.png')
    await tap(prompt, 'Paid by card')
    await expect(verdict(page, 'admit')).toContainText('Ada Okafor')
    expect(await answersOf(ada)).toHaveLength(3)
  })

  await test.step('an open prompt lets the next guest scan, and keeps its place', async () => {
    await scan(page, ben.code)
    await expect(heading(prompt, 'ID seen: aged 18 or over')).toBeVisible()
    await button(prompt, 'Confirm').focus()
    await scan(page, ada.code)
    await expect(verdict(page, 'deny')).toContainText('Already')
    await expect(prompt).toContainText('Step 1 of 3')
    await tap(prompt, 'Confirm')
    await tap(prompt, 'XL')
    await expectAccessible(page)
    await keepPicture(page, 'phone-waiver.png')
    await tap(prompt, 'Type my name instead')
    await expect(prompt.getByLabel('Your full name')).toBeFocused()
    await prompt.getByLabel('Your full name').fill('Ben King')
    await tap(prompt, 'Accept and sign')
    await expect(verdict(page, 'admit')).toContainText('Ben King')
    expect(await answersOf(ben)).toContainEqual(
      expect.objectContaining({ kind: 'waiver', value: 'Ben King' }),
    )
  })

  async function openCard(name) {
    await page.getByLabel('Guest’s name').fill(name)
    await expect(page.getByRole('list', { name: 'Guests' }).getByRole('listitem').first()).toContainText(name)
    await page.getByLabel('Guest’s name').press('Enter')
    return page.getByRole('region', { name, exact: true })
  }

  await test.step('each of a party answers for themselves', async () => {
    const card = await openCard('Cy Lund')
    await tap(card, 'Check in all the rest (2)')
    await expect(prompt).toContainText('Waiting behind: 1')
    for (const name of ['Cy Lund', 'Dee Lund']) {
      await tap(page.getByRole('dialog', { name }), 'L')
      await sign(page)
      await tap(prompt, 'Accept and sign')
    }
    await expect(card).toContainText('Checked in: 2')
  })

  await test.step('the card shows the answers', async () => {
    const answers = (await openCard('Ada Okafor')).getByRole('group', { name: 'Answers at the door' })
    await expect(answers).toContainText(/Paid by card.*12\.05/)
    await expect(answers).toContainText(/Which T-shirt size\?\s*M.*by the guest/s)
    await expect(answers.getByRole('img', { name: 'Signature' })).toBeVisible()
    await keepPicture(page, 'card.png', { fullPage: true })
    expect(await answersOf(eve)).toEqual([])
  })
})
