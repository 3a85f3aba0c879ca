<script lang="ts">
  import type { Draft } from '../draft.svelte.ts'
  import AtPath from './AtPath.svelte'

  interface Props {
    draft: Draft
    path: string
    label: string
    hint?: string
    /** The words for making no choice. */
    none: string
    options: { value: string; label: string }[]
    onchoose?: (value: string) => void
  }

  const {
    draft,
    path,
    label,
    hint,
    none,
    options,
    onchoose = (value) => draft.set(path, value),
  }: Props = $props()
  const chosen = $derived(draft.text(path))
</script>

<AtPath {draft} {path} {label} {hint}>
  {#snippet control(ties)}
    <select class="control" bind:value={() => chosen, onchoose} {...ties}>
      <option value="">{none}</option>
      {#each options as option (option.value)}<option value={option.value}>{option.label}</option>{/each}
      {#if chosen && !options.some(({ value }) => value === chosen)}<option value={chosen}>
          {chosen}
        </option>{/if}
    </select>
  {/snippet}
</AtPath>
