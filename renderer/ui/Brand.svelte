<script lang="ts">
  import { branding } from './branding.svelte.ts'
  import { m } from './paraglide/messages.js'

  const { name }: { name?: string } = $props()

  let broken = $state<string>()
  const logo = $derived(branding.current?.logoUrl)
</script>

<p>
  {#if logo && logo !== broken}
    <img
      class={['logo', { tile: branding.current?.logoTile }]}
      src={logo}
      alt=""
      onerror={() => (broken = logo)}
    />
  {:else}
    <img src="/favicon.svg" alt="" />
  {/if}
  <span dir="auto">{name ?? branding.current?.venueName ?? m.product_name()}</span>
</p>

<style>
  p {
    display: flex;
    gap: 0.6em;
    align-items: center;
    min-width: 0;
    font-weight: 650;
  }
  img {
    flex: none;
    width: 1.75em;
    height: 1.75em;
  }
  .logo {
    width: auto;
    max-width: 8em;
    height: 2.25em;
    object-fit: contain;
  }
  .tile {
    padding: 0.2em;
    border-radius: 0.35em;
    background: #fff;
  }
  span {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
</style>
