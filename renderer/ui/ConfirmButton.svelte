<script lang="ts">
  import Button from './Button.svelte'
  import Dialog from './Dialog.svelte'
  import FieldRow from './FieldRow.svelte'
  import { m } from './paraglide/messages.js'

  interface Props {
    label: string
    title: string
    text: string
    confirmLabel: string
    variant?: 'plain' | 'danger'
    onconfirm: () => void
  }

  const { label, title, text, confirmLabel, variant = 'danger', onconfirm }: Props = $props()
  let open = $state(false)

  function confirm(): void {
    open = false
    onconfirm()
  }
</script>

<Button {variant} onclick={() => (open = true)}>{label}</Button>

<Dialog bind:open {title}>
  <p>{text}</p>
  <FieldRow>
    <Button onclick={() => (open = false)}>{m.common_cancel()}</Button>
    <Button variant={variant === 'danger' ? 'danger' : 'primary'} onclick={confirm}>{confirmLabel}</Button>
  </FieldRow>
</Dialog>
