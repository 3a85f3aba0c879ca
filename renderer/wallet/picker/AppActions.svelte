<script lang="ts">
  import { onMount } from 'svelte'
  import Button from '../../ui/Button.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { navigation } from '../navigation.svelte.ts'
  import ActionLink from '../screens/ActionLink.svelte'
  import { pickerOfPage } from './picker.svelte.ts'

  /** `href` is for a request that comes in one dialect only. */
  const { href, primary = false }: { href: string; primary?: boolean } = $props()

  const picker = pickerOfPage()
  onMount(() => picker?.findApps())
</script>

{#if picker && picker.apps.length > 1}
  {@const { chosen } = picker}
  {#if chosen}<ActionLink href={chosen.href} label={m[`picker_open_${chosen.id}`]()} {primary} />{/if}
  <Button
    variant={primary && !chosen ? 'primary' : 'plain'}
    large={primary && !chosen}
    onclick={() => navigation.open({ choosingApp: true })}
  >
    {chosen ? m.picker_change() : m.picker_choose()}
  </Button>
{:else}
  <ActionLink {href} label={m.wallet_open_app()} {primary} />
{/if}
