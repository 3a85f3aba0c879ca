<script lang="ts">
  import Button from '../../ui/Button.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import type { HeldPass } from '../storage/passes.ts'

  const { pass, remove, onclose }: { pass: HeldPass; remove: () => void; onclose: () => void } = $props()
</script>

<dialog aria-labelledby="remove-title" {onclose} {@attach (dialog) => dialog.showModal()}>
  <form method="dialog">
    <h2 id="remove-title">{m.wallet_remove_title()}</h2>
    <p>{m.wallet_remove_text({ name: pass.name, event: pass.event })}</p>
    <Button type="submit" variant="primary">{m.wallet_remove_keep()}</Button>
    <Button type="submit" variant="danger" onclick={remove}>{m.wallet_remove_confirm()}</Button>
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
