import { startPage } from '../ui/start.ts'
import DeskPage from './DeskPage.svelte'

void startPage(DeskPage)
