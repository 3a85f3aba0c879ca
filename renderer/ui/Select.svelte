<script lang="ts" generics="Value extends string">
  import Labelled from './Labelled.svelte'

  interface Props {
    label: string
    hint?: string
    name?: string
    value: Value
    options: { value: Value; label: string }[]
  }

  let { label, hint, name, value = $bindable(), options }: Props = $props()
</script>

<Labelled {label} {hint}>
  {#snippet children(ties)}
    <select class="control" {name} bind:value {...ties}>
      {#each options as option (option.value)}
        <option value={option.value}>{option.label}</option>
      {/each}
    </select>
  {/snippet}
</Labelled>
