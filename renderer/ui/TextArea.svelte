<script lang="ts">
  import type { HTMLTextareaAttributes } from 'svelte/elements'
  import Labelled from './Labelled.svelte'

  interface Props extends HTMLTextareaAttributes {
    label: string
    hint?: string
    value: string
  }

  let { label, hint, value = $bindable(), ...rest }: Props = $props()
</script>

<Labelled {label} {hint}>
  {#snippet children(ties)}
    <textarea class="control" spellcheck="false" autocapitalize="none" bind:value {...ties} {...rest}
    ></textarea>
  {/snippet}
</Labelled>

<style>
  textarea {
    padding-block: 0.6rem;
    font:
      0.875rem / 1.5 ui-monospace,
      monospace;
    resize: vertical;
  }
</style>
