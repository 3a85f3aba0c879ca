import { startPage } from '../ui/start.ts'
import SetupPage from './SetupPage.svelte'

void startPage(SetupPage, { beforeSetup: true })
