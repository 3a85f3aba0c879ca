<script lang="ts">
  import IdCard from '@lucide/svelte/icons/id-card'
  import { isAgeDoor } from '../../../shared/door/age-query.ts'
  import { Action } from '../action.svelte.ts'
  import Button from '../Button.svelte'
  import Notice from '../Notice.svelte'
  import { m } from '../paraglide/messages.js'
  import { staff } from '../session.svelte.ts'
  import type { Reception } from './reception.svelte.ts'

  const { reception }: { reception: Reception } = $props()

  const action = new Action()
  const { door } = $derived(reception)
</script>

{#if door.minimumAge && isAgeDoor(door) && staff.can('door:scan')}
  <Button variant="primary" large disabled={action.busy} onclick={() => action.run(() => reception.idSeen())}>
    <IdCard aria-hidden="true" />{m.steps_age({ age: door.minimumAge })}
  </Button>
  {#if action.error}<Notice tone="error">{action.error}</Notice>{/if}
{/if}
