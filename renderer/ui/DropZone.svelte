<script lang="ts">
  import FileDrop from './FileDrop.svelte'
  import Labelled from './Labelled.svelte'

  interface Props {
    label: string
    hint?: string
    disabled?: boolean
    onfile: (file: File) => void
  }

  const { label, hint, disabled = false, onfile }: Props = $props()

  function choose({ currentTarget: input }: { currentTarget: HTMLInputElement }): void {
    const file = input.files?.[0]
    if (file) onfile(file)
    // Or choosing the same file again would do nothing.
    input.value = ''
  }
</script>

<FileDrop onfile={(file) => disabled || onfile(file)} />

<div>
  <Labelled {label} {hint}>
    {#snippet children(ties)}<input type="file" {disabled} onchange={choose} {...ties} />{/snippet}
  </Labelled>
</div>

<style>
  div {
    padding: clamp(1rem, 4vw, 2rem);
    border: 2px dashed var(--line-strong);
    border-radius: var(--radius-large);
    background: var(--page);
  }
  input {
    width: 100%;
  }
  input::file-selector-button {
    margin-right: 1rem;
    padding: 0.6rem 1rem;
    border: 0;
    border-radius: var(--radius);
    color: var(--on-brand);
    background: var(--brand);
    font: inherit;
  }
</style>
