import { language } from '../ui/language.svelte.ts'
import { mountPage } from '../ui/mount.ts'
import { keepForOffline } from '../ui/offline/register.ts'
import Wallet from './Wallet.svelte'

language.offerAll()
mountPage(Wallet)
keepForOffline('wallet')
