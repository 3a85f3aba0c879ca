import Check from '@lucide/svelte/icons/check'
import Hand from '@lucide/svelte/icons/hand'
import RefreshCw from '@lucide/svelte/icons/refresh-cw'
import X from '@lucide/svelte/icons/x'

export const ICONS = { admit: Check, deny: X, wait: Hand, unanswered: RefreshCw }
