<script lang="ts">
  import Button from './Button.svelte'
  import Dialog from './Dialog.svelte'
  import Form from './Form.svelte'

  interface Props {
    label: string
    title: string
    text: string
    onremove: () => Promise<unknown>
  }

  const { label, title, text, onremove }: Props = $props()
  let open = $state(false)

  async function remove(): Promise<void> {
    await onremove()
    open = false
  }
</script>

<Button variant="danger" onclick={() => (open = true)}>{label}</Button>
<Dialog bind:open {title}>
  <Form submitLabel={label} onsubmit={remove}><p>{text}</p></Form>
</Dialog>
