import Check from '@lucide/svelte/icons/check'
import RefreshCw from '@lucide/svelte/icons/refresh-cw'
import X from '@lucide/svelte/icons/x'

export const ICONS = { admit: Check, deny: X, unanswered: RefreshCw }
