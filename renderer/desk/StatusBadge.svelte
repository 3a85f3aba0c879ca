<script lang="ts">
  import type { PassStatus } from '../../shared/passes.ts'
  import Badge from '../ui/Badge.svelte'
  import { m } from '../ui/paraglide/messages.js'

  const TONES = { valid: 'success', suspended: 'warning', revoked: 'error' } as const

  const { status }: { status: PassStatus } = $props()
</script>

<Badge tone={TONES[status]}>{m[`desk_status_${status}`]()}</Badge>
