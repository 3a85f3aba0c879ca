<script lang="ts">
  import { Action } from './action.svelte.ts'
  import Button from './Button.svelte'
  import Dialog from './Dialog.svelte'
  import FieldRow from './FieldRow.svelte'
  import Notice from './Notice.svelte'
  import { m } from './paraglide/messages.js'

  interface Props {
    label: string
    title: string
    text: string
    confirmLabel?: string
    variant?: 'plain' | 'danger'
    /** The dialog waits for it, and shows what it throws. */
    onconfirm: () => unknown
  }

  const { label, title, text, confirmLabel = label, variant = 'danger', onconfirm }: Props = $props()
  const action = new Action()
  let open = $state(false)

  function ask(): void {
    action.error = undefined
    open = true
  }

  async function confirm(): Promise<void> {
    await onconfirm()
    open = false
  }
</script>

<Button {variant} onclick={ask}>{label}</Button>

<Dialog bind:open {title}>
  <p>{text}</p>
  {#if action.error}<Notice tone="error">{action.error}</Notice>{/if}
  <FieldRow>
    <Button onclick={() => (open = false)}>{m.common_cancel()}</Button>
    <Button variant={variant === 'danger' ? 'danger' : 'primary'} onclick={() => action.run(confirm)}>
      {confirmLabel}
    </Button>
  </FieldRow>
</Dialog>
