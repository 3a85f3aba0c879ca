import { mountPage } from '../ui/mount.ts'
import Wallet from './Wallet.svelte'

mountPage(Wallet)
