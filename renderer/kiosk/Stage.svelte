<script lang="ts">
  import type { Snippet } from 'svelte'

  interface Props {
    side?: Snippet
    /** Stays in the lowest part of the screen. */
    bar?: Snippet
    /** Everything is within reach from a wheelchair. */
    lowered?: boolean
    children: Snippet
  }

  const { side, bar, lowered = false, children }: Props = $props()
</script>

<div class="stage">
  {@render side?.()}
  <div class={['screen', { lowered, barred: bar }]}>
    <main>{@render children()}</main>
    {@render bar?.()}
  </div>
</div>

<style>
  .stage {
    display: flex;
    height: 100dvh;
  }
  .screen {
    --bar-height: 0px;
    position: relative;
    display: flex;
    flex: 1;
    flex-direction: column;
    justify-content: end;
    min-width: 0;
    background: var(--night);
  }
  /* The bar lies over the stage, so that a verdict's colour still fills the screen. */
  .barred {
    --bar-height: max(3.75rem, 8.25vmin);
  }
  .lowered main {
    max-height: calc(max(46dvh, 19rem) + var(--bar-height));
  }
  /* Everything on the stage is sized in container units, so it fills any display. */
  main {
    position: relative;
    display: flex;
    flex: 1;
    flex-direction: column;
    padding-block-end: var(--bar-height);
    overflow: hidden;
    container-type: size;
    color: #fff;
    background: radial-gradient(120% 110% at 100% 0%, var(--glow), transparent 70%) var(--night);
    user-select: none;
  }
  @media (orientation: portrait) {
    .stage {
      flex-direction: column;
    }
    .lowered main {
      max-height: calc(max(46dvh, 31rem) + var(--bar-height));
    }
  }
</style>
