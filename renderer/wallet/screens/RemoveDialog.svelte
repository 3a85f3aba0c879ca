<script lang="ts">
  import Button from '../../ui/Button.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import type { Order } from '../storage/holdings.ts'
  import type { HeldPass } from '../storage/passes.ts'

  const { held, remove, onclose }: { held: HeldPass | Order; remove: () => void; onclose: () => void } =
    $props()
</script>

<dialog aria-labelledby="remove-title" {onclose} {@attach (dialog) => dialog.showModal()}>
  <form method="dialog">
    {#if 'offered' in held}
      <h2 id="remove-title">{m.wallet_remove_card_title()}</h2>
      <p>{m.wallet_remove_card_text({ name: held.offered.description.name })}</p>
    {:else}
      <h2 id="remove-title">{m.wallet_remove_title()}</h2>
      <p>{m.wallet_remove_text({ name: held.name, event: held.event })}</p>
    {/if}
    <Button type="submit" variant="primary">{m.wallet_remove_keep()}</Button>
    <Button type="submit" variant="danger" onclick={remove}>
      {'offered' in held ? m.wallet_remove_card() : m.wallet_remove_confirm()}
    </Button>
  </form>
</dialog>

<style>
  dialog {
    width: 22rem;
    padding: 1.5rem;
    border: 0;
    border-radius: var(--radius-large);
    color: inherit;
    overflow-wrap: anywhere;
  }
  dialog::backdrop {
    background: rgb(16 19 42 / 60%);
  }
  form {
    display: grid;
    gap: 0.625rem;
  }
  p {
    margin-bottom: 0.5rem;
    color: var(--ink-soft);
  }
</style>
