<script lang="ts" generics="Value extends string | number">
  import type { HTMLInputAttributes } from 'svelte/elements'
  import Labelled from './Labelled.svelte'

  interface Props extends HTMLInputAttributes {
    label: string
    hint?: string
    value: Value
    element?: HTMLInputElement
  }

  let { label, hint, value = $bindable(), element = $bindable(), ...rest }: Props = $props()
</script>

<Labelled {label} {hint}>
  {#snippet children(ties)}
    <input class="control" autocomplete="off" bind:value bind:this={element} {...ties} {...rest} />
  {/snippet}
</Labelled>
