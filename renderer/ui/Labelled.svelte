<script lang="ts">
  import type { Snippet } from 'svelte'

  interface Props {
    label: string
    hint?: string
    /** Gets the attributes that tie a control to its label and hint. */
    children: Snippet<[{ id: string; 'aria-describedby'?: string }]>
  }

  const { label, hint, children }: Props = $props()
  const id = $props.id()
</script>

<div>
  <label for={id}>{label}</label>
  {@render children({ id, 'aria-describedby': hint && `${id}-hint` })}
  {#if hint}<p id="{id}-hint">{hint}</p>{/if}
</div>

<style>
  div {
    display: grid;
    gap: 0.3rem;
    align-content: start;
    min-width: 0;
  }
  label {
    font-size: 0.9rem;
    font-weight: 600;
  }
  p {
    color: var(--ink-soft);
    font-size: 0.85rem;
  }
</style>
