<script lang="ts">
  import { onMount } from 'svelte'
  import Button from '../Button.svelte'
  import Card from '../Card.svelte'
  import { m } from '../paraglide/messages.js'
  import { Resource } from '../resource.svelte.ts'
  import { staff } from '../session.svelte.ts'
  import { PrintAction } from './print-action.svelte.ts'
  import PrintStatus from './PrintStatus.svelte'
  import { printBadgeOf } from './staff-printing.ts'

  const POLL_MS = 5_000

  const failures = new Resource(() => staff.call('GET /v1/printing/failures'))
  const action = new PrintAction()

  async function dismiss(passId: string): Promise<void> {
    await staff.call('DELETE /v1/printing/failures/:id', { id: passId })
    await failures.refresh()
  }

  onMount(() => failures.poll(POLL_MS))
</script>

{#if failures.value?.items.length}
  <Card title={m.print_failures()}>
    {#each failures.value.items as { passId, name, cause } (passId)}
      <div role="group" aria-label={name}>
        <p><strong>{name}</strong><br />{cause}</p>
        <Button onclick={() => action.run(() => printBadgeOf(passId).then(() => dismiss(passId)))}>
          {m.print_again()}
        </Button>
        <Button variant="quiet" onclick={() => action.run(() => dismiss(passId))}>{m.print_dismiss()}</Button>
      </div>
    {/each}
    <PrintStatus {action} />
  </Card>
{/if}

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem;
    align-items: center;
  }
  p {
    margin-inline-end: auto;
    overflow-wrap: anywhere;
  }
</style>
