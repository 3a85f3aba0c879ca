import { startPage } from '../ui/start.ts'
import KioskPage from './KioskPage.svelte'

void startPage(KioskPage, { facesGuests: true })
