import { mountPage } from '../ui/mount.ts'
import { keepForOffline } from './offline/register.ts'
import Wallet from './Wallet.svelte'

mountPage(Wallet)
keepForOffline()
