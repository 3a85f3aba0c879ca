<script lang="ts">
  import { Action } from '../../ui/action.svelte.ts'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { uploadImage } from './catalogue.ts'
  import FileButton from '../../ui/FileButton.svelte'

  const { onuploaded }: { onuploaded: (key: string) => unknown } = $props()
  const action = new Action()

  async function upload(files: File[]): Promise<void> {
    for (const file of files) await onuploaded((await uploadImage(file)).key)
  }
</script>

<div>
  <FileButton
    label={m.configurations_upload()}
    accept=".png,.jpg,.jpeg,.webp,.svg"
    onfiles={(files) => action.run(() => upload(files))}
  />
</div>
{#if action.error}<Notice tone="error">{action.error}</Notice>{/if}
