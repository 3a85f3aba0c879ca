<script lang="ts">
  import Button from '../ui/Button.svelte'
  import { m } from '../ui/paraglide/messages.js'
</script>

<!-- Any tap or key ends the pause, so the button needs no handler. The focus stays where the guest left it. -->
<div role="alert">
  <h2>{m.self_still_there()}</h2>
  <p>{m.self_clears_soon()}</p>
  <Button variant="primary" onmousedown={(event) => event.preventDefault()}>{m.self_go_on()}</Button>
</div>

<style>
  div {
    position: absolute;
    inset: 0;
    display: grid;
    gap: 1em;
    place-content: center;
    padding: 1em;
    background: var(--surface);
    font-size: 1.2em;
    text-align: center;
  }
  div :global(button) {
    min-height: 3em;
  }
</style>
