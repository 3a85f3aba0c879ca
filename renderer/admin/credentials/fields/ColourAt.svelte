<script lang="ts">
  import type { Draft } from '../draft.svelte.ts'
  import AtPath from './AtPath.svelte'

  const { draft, path, label, usual }: { draft: Draft; path: string; label: string; usual: string } = $props()
  const text = $derived(draft.text(path))
  const set = (value: string): void => draft.set(path, value)
</script>

<AtPath {draft} {path} {label}>
  {#snippet control(ties)}
    <div>
      <input class="control" autocomplete="off" placeholder={usual} bind:value={() => text, set} {...ties} />
      <!-- The text beside it does the same for keyboards and screen readers. -->
      <input
        class="control swatch"
        type="color"
        tabindex="-1"
        aria-hidden="true"
        bind:value={() => (/^#[\da-f]{6}$/i.test(text) ? text.toLowerCase() : usual), set}
      />
    </div>
  {/snippet}
</AtPath>

<style>
  div {
    display: flex;
    gap: 0.4rem;
  }
  .swatch {
    flex: none;
    width: 2.75rem;
    padding: 0.25rem;
  }
</style>
