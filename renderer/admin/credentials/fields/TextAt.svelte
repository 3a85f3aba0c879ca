<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements'
  import type { Draft } from '../draft.svelte.ts'
  import AtPath from './AtPath.svelte'

  interface Props extends HTMLInputAttributes {
    draft: Draft
    path: string
    label: string
    hint?: string
  }

  const { draft, path, label, hint, ...rest }: Props = $props()
</script>

<AtPath {draft} {path} {label} {hint}>
  {#snippet control(ties)}
    <input
      class="control"
      autocomplete="off"
      bind:value={() => draft.text(path), (value) => draft.set(path, value ?? undefined)}
      {...ties}
      {...rest}
    />
  {/snippet}
</AtPath>
