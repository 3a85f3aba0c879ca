<script lang="ts">
  import Upload from '@lucide/svelte/icons/upload'
  import Button from './Button.svelte'

  interface Props {
    label: string
    accept: string
    onfiles: (files: File[]) => void
  }

  const { label, accept, onfiles }: Props = $props()
  let picker: HTMLInputElement

  function choose(): void {
    onfiles([...(picker.files ?? [])])
    // Or choosing the same file again would do nothing.
    picker.value = ''
  }
</script>

<Button onclick={() => picker.click()}><Upload size={18} aria-hidden="true" />{label}</Button>
<input type="file" multiple hidden {accept} aria-label={label} bind:this={picker} onchange={choose} />
