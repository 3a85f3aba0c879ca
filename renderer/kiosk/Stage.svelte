<script lang="ts">
  import type { Snippet } from 'svelte'

  const { side, children }: { side?: Snippet; children: Snippet } = $props()
</script>

<div>
  {@render side?.()}
  <main>{@render children()}</main>
</div>

<style>
  div {
    display: flex;
    height: 100dvh;
  }
  /* Everything on the stage is sized in container units, so it fills any display. */
  main {
    position: relative;
    display: flex;
    flex: 1;
    flex-direction: column;
    overflow: hidden;
    container-type: size;
    color: #fff;
    background: radial-gradient(120% 110% at 100% 0%, var(--glow), transparent 70%) var(--night);
    user-select: none;
  }
  @media (orientation: portrait) {
    div {
      flex-direction: column;
    }
  }
</style>
