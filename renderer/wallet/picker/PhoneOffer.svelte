<script lang="ts">
  import { onMount } from 'svelte'
  import Button from '../../ui/Button.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { handOver, type PhoneOffer, prepareOffer } from './phone-offer.ts'

  const { href }: { href: string } = $props()

  let offer = $state.raw<PhoneOffer>()
  let stage = $state<'ready' | 'busy' | 'taken' | 'left'>('ready')

  onMount(async () => {
    offer = await prepareOffer(href).catch(() => undefined)
  })

  async function add(): Promise<void> {
    stage = 'busy'
    stage = offer && (await handOver(offer)) ? 'taken' : 'left'
  }
</script>

{#if stage === 'taken'}
  <Notice tone="success">{m.picker_phone_taken()}</Notice>
{:else if offer}
  {#if stage === 'left'}<Notice tone="warning">{m.picker_phone_left()}</Notice>{/if}
  <Button disabled={stage === 'busy'} onclick={add}>{m.picker_phone_add()}</Button>
{/if}
