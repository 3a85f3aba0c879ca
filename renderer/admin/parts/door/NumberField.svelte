<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements'
  import Labelled from '../../../ui/Labelled.svelte'

  interface Props extends HTMLInputAttributes {
    label: string
    hint?: string
    /** Null while the field is empty. */
    value: number | null
  }

  let { label, hint, value = $bindable(), ...rest }: Props = $props()
</script>

<Labelled {label} {hint}>
  {#snippet children(ties)}<input class="control" type="number" bind:value {...ties} {...rest} />{/snippet}
</Labelled>
