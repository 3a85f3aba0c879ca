<script lang="ts" generics="Value">
  import type { Snippet } from 'svelte'
  import Button from './Button.svelte'
  import Notice from './Notice.svelte'
  import { m } from './paraglide/messages.js'
  import type { Resource } from './resource.svelte.ts'

  const { resource, children }: { resource: Resource<Value>; children: Snippet<[Value]> } = $props()
</script>

{#if resource.value !== undefined}
  {@render children(resource.value)}
{:else if resource.error}
  <Notice tone="error">{resource.error}</Notice>
  <div><Button onclick={() => resource.refresh()}>{m.common_try_again()}</Button></div>
{:else}
  <p role="status">{m.common_loading()}</p>
{/if}

<style>
  p {
    color: var(--ink-soft);
  }
</style>
