const link = (within, name) => within.getByRole('link', { name, exact: true })
const sections = (page) => page.getByRole('navigation', { name: 'Admin sections' })

/**
 * Clicks through the admin pages' navigation, as a manager does:
 * `goTo(page, 'Tonight')`, `goTo(page, 'Settings', 'Backups')` or `goTo(page, 'Events', 'Winter Concert', 'Doors')`.
 */
export async function goTo(page, entry, name, tab) {
  await link(sections(page), entry).click()
  if (name)
    await link(entry === 'Events' ? page.getByRole('main') : sections(page), name)
      .first()
      .click()
  if (tab) await goToTab(page, tab)
}

/** Opens another tab of the event that is open. */
export const goToTab = (page, tab) =>
  link(page.getByRole('navigation', { name: 'Pages of this event' }), tab).click()
