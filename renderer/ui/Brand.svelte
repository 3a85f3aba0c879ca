<script lang="ts">
  import { m } from './paraglide/messages.js'

  const { name = m.product_name() }: { name?: string } = $props()
</script>

<p><img src="/favicon.svg" alt="" /><span>{name}</span></p>

<style>
  p {
    display: flex;
    gap: 0.6em;
    align-items: center;
    min-width: 0;
    font-weight: 650;
  }
  img {
    width: 1.75em;
    height: 1.75em;
  }
  span {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
</style>
