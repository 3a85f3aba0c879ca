<script lang="ts">
  import type { HTMLTextareaAttributes } from 'svelte/elements'
  import Labelled from '../../ui/Labelled.svelte'

  interface Props extends HTMLTextareaAttributes {
    label: string
    hint?: string
    value: string
  }

  let { label, hint, value = $bindable(), ...rest }: Props = $props()
</script>

<Labelled {label} {hint}>
  {#snippet children(ties)}
    <textarea class="control" rows="2" spellcheck="false" autocapitalize="off" bind:value {...ties} {...rest}
    ></textarea>
  {/snippet}
</Labelled>

<style>
  textarea {
    padding-block: 0.5rem;
    font-family: ui-monospace, monospace;
    font-size: 0.875rem;
    resize: vertical;
  }
</style>
