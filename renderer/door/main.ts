import { branding } from '../ui/branding.svelte.ts'
import { linkInAddress, signInByLink } from '../ui/links.ts'
import { mountPage } from '../ui/mount.ts'
import { staff } from '../ui/session.svelte.ts'
import './dark.css'
import DoorPage from './DoorPage.svelte'
import { phone } from './engine/phone.svelte.ts'

// A new pairing that opens in this tab changes only the hash.
addEventListener('hashchange', () => {
  if (linkInAddress()) location.reload()
})
branding.tenant = () => staff.current?.principal.tenant

// Unlike the other staff pages, it asks the server nothing first: it must open without one.
void signInByLink().then(() => {
  void phone.start()
  mountPage(DoorPage)
})
