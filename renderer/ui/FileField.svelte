<script lang="ts">
  import Labelled from './Labelled.svelte'

  interface Props {
    label: string
    hint?: string
    files: FileList | undefined
    required?: boolean
    multiple?: boolean
  }

  let { label, hint, files = $bindable(), required, multiple }: Props = $props()
</script>

<Labelled {label} {hint}>
  {#snippet children(ties)}
    <input class="control" type="file" bind:files {required} {multiple} {...ties} />
  {/snippet}
</Labelled>

<style>
  input {
    padding: 0.3rem;
  }
  input::file-selector-button {
    margin-right: 0.75rem;
    padding: 0.3rem 0.9rem;
    border: 0;
    border-radius: 0.4rem;
    color: var(--brand);
    background: var(--brand-soft);
    font: inherit;
    font-weight: 600;
    cursor: pointer;
  }
</style>
