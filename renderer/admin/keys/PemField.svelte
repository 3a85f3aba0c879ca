<script lang="ts">
  import { MAX_KEY_TEXT } from '../../../shared/credentials/keys.ts'
  import { Action } from '../../ui/action.svelte.ts'
  import Button from '../../ui/Button.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import TextArea from '../../ui/TextArea.svelte'
  import { fileText } from './file-text.ts'

  interface Props {
    label: string
    hint: string
    chooseLabel: string
    value: string
    required?: boolean
  }

  let { label, hint, chooseLabel, value = $bindable(), required = false }: Props = $props()
  const reading = new Action()
  let picker: HTMLInputElement

  async function read(): Promise<void> {
    const file = picker.files?.[0]
    // The input is cleared, or choosing the same file again would do nothing.
    picker.value = ''
    if (!file) return
    if (file.size > MAX_KEY_TEXT) throw new Error(m.keys_file_too_large({ name: file.name }))
    value = fileText(new Uint8Array(await file.arrayBuffer()))
  }
</script>

<div>
  <TextArea {label} {hint} {required} rows={3} autocomplete="off" bind:value />
  <input type="file" hidden bind:this={picker} onchange={() => reading.run(read)} />
  <span><Button onclick={() => picker.click()}>{chooseLabel}</Button></span>
  {#if reading.error}<Notice tone="error">{reading.error}</Notice>{/if}
</div>

<style>
  div {
    display: grid;
    gap: 0.5rem;
  }
  div :global(textarea) {
    font-family: ui-monospace, monospace;
    font-size: 0.8rem;
  }
</style>
