<script lang="ts">
  import Picture from './Picture.svelte'
  import type { Step } from './steps.ts'

  const { steps }: { steps: Step[] } = $props()
</script>

<ol>
  {#each steps as { text, scene, taps } (text)}
    <li>{text}<Picture {scene} {taps} /></li>
  {/each}
</ol>

<style>
  ol {
    display: grid;
    gap: 0.9rem;
    margin: 0;
    padding-inline-start: 1.4rem;
    overflow-wrap: anywhere;
  }
  li::marker {
    font-weight: 700;
  }
</style>
