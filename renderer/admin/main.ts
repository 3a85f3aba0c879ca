import { startPage } from '../ui/start.ts'
import AdminPage from './AdminPage.svelte'

void startPage(AdminPage)
