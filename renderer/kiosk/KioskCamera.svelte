<script lang="ts">
  import Viewfinder from '../ui/scanner/camera/Viewfinder.svelte'

  /** It goes on reading while it is covered. */
  const { covered }: { covered: boolean } = $props()
</script>

<div class={{ covered }}><Viewfinder facing="user" /></div>

<style>
  div {
    flex: none;
    width: max(30cqmin, 13rem);
    height: max(19cqmin, 8rem);
    margin: 0 6cqmin 3cqmin;
    overflow: hidden;
    border-radius: 2cqmin;
    font-size: max(1.6cqmin, 0.7rem);
  }
  .covered {
    opacity: 0;
    pointer-events: none;
  }
  @container (orientation: landscape) {
    div {
      position: absolute;
      bottom: calc(7cqmin + var(--bar-height));
    }
  }
  @container (orientation: portrait) {
    div {
      align-self: center;
    }
  }
</style>
